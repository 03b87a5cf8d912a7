// Times the programs of examples/puzzles beside the same ones for npm's z3-solver, start-up included.
//   node tools/bench/examples/compare.mjs FOLDER_WITH_Z3_SOLVER [ROUNDS=3] [SECONDS=60]
// A program that runs out of time is shown as Infinity, and is not run again.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SOURCES = here('../../../examples/puzzles/src');

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

function findZ3Solver(folder) {
  try {
    return createRequire(join(resolve(folder), 'package.json')).resolve('z3-solver');
  } catch {
    return fail(`z3-solver is not installed in ${folder}; give the folder in which you ran "npm install z3-solver"`);
  }
}

/** A program's answer is its output up to the first empty line: what follows may differ between equally good models. */
function measure(...args) {
  const start = performance.now();
  const options = { encoding: 'utf8', timeout: limit * 1000, killSignal: 'SIGKILL' };
  const { stdout, stderr, status, error } = spawnSync(process.execPath, ['-r', here('cpu-time.cjs'), ...args], options);
  if (error?.code === 'ETIMEDOUT') return { answer: undefined, wall: Infinity, cpu: Infinity };
  if (status !== 0) fail(`${args[0]} failed\n${stderr}`);
  const cpu = Number(/^cpu (\d+)$/m.exec(stderr)[1]);
  return { answer: stdout.split('\n\n')[0].trim(), wall: Math.round(performance.now() - start), cpu };
}

const median = (runs, key) => runs.map((run) => run[key]).sort((left, right) => left - right)[runs.length >> 1];

const z3Solver = findZ3Solver(process.argv[2] ?? '.');
const [rounds = 3, limit = 60] = process.argv.slice(3).map(Number);
if (![rounds, limit].every((count) => Number.isInteger(count) && count > 0))
  fail('the rounds and the seconds must be whole numbers from 1 up');
const table = {};
for (const file of readdirSync(SOURCES)) {
  const name = basename(file, '.ts');
  const outfile = here(`dist/${name}.mjs`);
  buildSync({ entryPoints: [join(SOURCES, file)], outfile, bundle: true, platform: 'node', format: 'esm' });
  const [ours, theirs] = [[], []];
  for (let round = 0; round < rounds; round++) {
    if (ours[0]?.wall !== Infinity) ours.push(measure(outfile));
    if (theirs[0]?.wall !== Infinity) theirs.push(measure(here(`z3-solver/${name}.cjs`), z3Solver));
  }
  const agree = ours[0].answer && theirs[0].answer && ours[0].answer === theirs[0].answer;
  if (agree === false) console.error(`${name}: Eos says\n${ours[0].answer}\nbut z3-solver says\n${theirs[0].answer}`);
  if (agree === false) process.exitCode = 1;
  table[name] = {
    'Eos ms': median(ours, 'wall'),
    'z3-solver ms': median(theirs, 'wall'),
    'Eos CPU ms': median(ours, 'cpu'),
    'z3-solver CPU ms': median(theirs, 'cpu'),
    agree,
  };
}
console.table(table);
