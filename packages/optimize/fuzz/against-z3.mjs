// Compares optima with z3's on random problems. It needs the z3 command.
//   node packages/optimize/fuzz/against-z3.mjs [COUNT=2000] [FIRST_SEED=0]
// Where the two differ, or z3's optimizer gives up, plain satisfiability checks in z3 test what Eos claims.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { problem } from './problems.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const entryPoints = [here('../../solver/src/index.ts')];
buildSync({ entryPoints, outfile: here('dist/eos.mjs'), bundle: true, format: 'esm', logLevel: 'error' });
const { Rational, runScript } = await import('./dist/eos.mjs');

const BATCH = 250;
const FAR = '1000000000000';

/** Runs the scripts in one z3 process, and returns their outputs. A crash costs only the script that caused it. */
function z3(scripts) {
  const outputs = [];
  while (outputs.length < scripts.length) {
    const rest = scripts.slice(outputs.length);
    const input = rest.map((script) => `(set-option :rlimit 1000000)\n${script}\n(echo "@")(reset)`).join('\n');
    const { stdout, error } = spawnSync('z3', ['-in', '-T:60'], { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (stdout === null) throw error;
    outputs.push(...stdout.split('@\n').slice(0, rest.length));
  }
  return outputs;
}

function parse(text) {
  const stack = [[]];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === '(') stack.push([]);
    else if (token !== ')') stack.at(-1).push(token);
    else if (stack.length > 1) stack.at(-2).push(stack.pop());
  }
  return stack[0];
}

/** The value of a printed optimum, with these numbers for its symbols. */
function evaluate(tree, symbols) {
  if (typeof tree === 'string') return symbols[tree] ?? Rational.parse(tree);
  const args = tree.slice(1).map((arg) => evaluate(arg, symbols));
  const method = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', to_real: 'add' }[tree[0]];
  if (method === undefined || args.includes(undefined)) return undefined;
  return tree[0] === '-' && args.length === 1 ? args[0].neg() : args.reduce((left, right) => left[method](right));
}

function optimum(tree) {
  const [zero, one] = [Rational.ZERO, Rational.ONE];
  const value = evaluate(tree, { oo: zero, epsilon: zero });
  if (value === undefined) return { status: 'open' };
  if (!value.equals(evaluate(tree, { oo: one, epsilon: zero }))) return { status: 'unbounded' };
  return { status: value.equals(evaluate(tree, { oo: zero, epsilon: one })) ? 'optimal' : 'unattained', value };
}

/** The outcome of each objective, up to the first that has no optimum. */
function outcomes(output) {
  const [answer, report] = parse(output);
  if (answer !== 'sat' || report?.[0] !== 'objectives') return [{ status: answer === 'unsat' ? 'unsat' : 'open' }];
  const all = report.slice(1).map((entry) => optimum(entry.at(-1)));
  return all.slice(0, all.findIndex(({ status }) => status !== 'optimal') + 1 || all.length);
}

const show = (all) => all.map(({ status, value }) => `${status} ${value ?? ''}`).join();

/** Plain checks, each with the answer that it must have if the outcomes are right. */
function proofs({ kind, base, objectives }, claimed) {
  const checks = [];
  let known = base;
  const must = (answer, formula) => checks.push({ answer, script: `${known} (assert ${formula}) (check-sat)` });
  for (const [i, { status, value }] of claimed.entries()) {
    const { direction, term, command } = objectives[i];
    const isWord = kind === 'bits' && !command.startsWith('(assert-soft');
    const up = direction === 'maximize';
    const better = isWord ? (up ? 'bvugt' : 'bvult') : up ? '>' : '<';
    const digits = `${value?.numerator}`.replace(/^-(.*)/, '(- $1)');
    const number = isWord ? `(_ bv${value} 10)` : value?.isInteger ? digits : `(/ ${digits} ${value?.denominator})`;
    if (status === 'unsat') must('unsat', 'true');
    if (status === 'unbounded') must('sat', `(${better} ${term} ${up ? FAR : `(- ${FAR})`})`);
    if (value === undefined) continue;
    must('unsat', `(${better} ${term} ${number})`);
    must(status === 'optimal' ? 'sat' : 'unsat', `(= ${term} ${number})`);
    if (status === 'unattained') must('sat', `(${better} ${term} (${up ? '-' : '+'} ${number} (/ 1 ${FAR})))`);
    known += `(assert (= ${term} ${number}))`;
  }
  return checks;
}

const [count = 2000, first = 0] = process.argv.slice(2).map(Number);
const tally = {};
function note(verdict, { seed, script, ours }) {
  tally[verdict] = (tally[verdict] ?? 0) + 1;
  if (/^(WRONG|Eos|undecided)/.test(verdict)) console.log(`seed ${seed}: ${verdict}: ${show(ours)}`);
  if (verdict === 'WRONG') console.log(script);
}

for (let start = first; start < first + count; start += BATCH) {
  const cases = Array.from({ length: Math.min(BATCH, first + count - start) }, (_, i) => {
    const made = problem(start + i);
    const script = [made.base, ...made.objectives.map(({ command }) => command), '(check-sat) (get-objectives)'].join(
      '\n',
    );
    return { ...made, seed: start + i, script, ours: outcomes(runScript(script, { steps: 1e8 })) };
  });
  const theirs = z3(cases.map(({ script }) => script)).map(outcomes);
  const disputed = [];
  for (const [i, each] of cases.entries()) {
    const { status } = each.ours.at(-1);
    if (status === 'open') note('Eos gave up', each);
    else if (show(each.ours) === show(theirs[i])) note(`the same: ${status}`, each);
    else disputed.push({ each, checks: proofs(each, each.ours) });
  }
  const answers = z3(disputed.flatMap(({ checks }) => checks.map(({ script }) => script)));
  for (const { each, checks } of disputed) {
    const given = answers.splice(0, checks.length).map((answer) => answer.trim());
    const failed = given.filter((answer, i) => answer !== checks[i].answer);
    if (failed.length === 0) note(`confirmed by plain checks: ${each.ours.at(-1).status}`, each);
    else note(failed.some((answer) => /^(un)?sat$/.test(answer)) ? 'WRONG' : 'undecided by z3', each);
  }
}
console.log(tally);
if (tally.WRONG > 0) process.exitCode = 1;
