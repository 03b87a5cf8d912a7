import { InputError } from '@eos/core';
import { allTheories } from '@eos/solver';
import { generators } from '@eos/testkit';
import { Command, InvalidArgumentError } from 'commander';
import { Campaign, type Finding } from './campaign';
import { lineups } from './lineup';
import { OutsideSolver } from './outside';
import { PRESETS, presetNamed } from './presets';

interface Options {
  readonly scripts: number;
  readonly seconds: number;
  readonly seed: number;
  readonly engine: string;
  readonly solver: string;
  readonly arbiter?: string;
  readonly steps: number;
  readonly timeout: number;
  readonly plain: number;
  readonly atoms?: number;
  readonly variables?: number;
  readonly depth?: number;
  readonly without: string;
  readonly faults: number;
  readonly examples?: boolean;
}

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

function list(text: string): string[] {
  return text.split(',').filter((item) => item !== '');
}

function show({ detail, script, settings }: Finding, seed: number): void {
  const flags = [...settings.engines.map((name) => `--engine ${name}`), `--seed ${settings.seed}`].join(' ');
  const comments = [`FAULT in script ${seed}, with eos ${flags}`, ...detail.split('\n').slice(0, 8)];
  console.log(`${comments.map((line) => `; ${line}`).join('\n')}\n${script}\n`);
}

/** Returns whether the run was without faults. */
async function fuzz(logic: string, options: Options): Promise<boolean> {
  const theories = allTheories();
  const preset = presetNamed(logic);
  const { atoms = preset.atoms, variables = preset.variables, depth = preset.depth } = options;
  const weights = { ...preset.weights, ...Object.fromEntries(list(options.without).map((name) => [name, 0])) };
  const generate = generators({ ...preset, theories, atoms, variables, depth, weights });
  const lineup = lineups(theories, list(options.engine));
  const { arbiter: arbiterName = options.solver === 'z3' ? 'cvc5' : 'z3' } = options;
  const solver = new OutsideSolver(options.solver, options.timeout, preset.tactic);
  const arbiter =
    arbiterName === 'none' ? undefined : new OutsideSolver(arbiterName, 3 * options.timeout, preset.tactic);
  const campaign = new Campaign(generate, solver, arbiter, options.plain / 100);
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  let seed = options.seed;
  try {
    for (
      let shown = 0;
      seed < options.seed + options.scripts && seconds() < options.seconds && shown < options.faults;
      seed++
    ) {
      const finding = await campaign.run(seed, {
        theories,
        engines: lineup(seed),
        seed: seed % 7,
        steps: options.steps,
      });
      if (finding === undefined) continue;
      show(finding, seed);
      shown++;
    }
  } finally {
    solver.stop();
    arbiter?.stop();
  }
  if (options.examples)
    for (const [what, script] of campaign.examples) console.log(`; the shortest of the ${what}\n${script}\n`);
  console.log(`${logic} against ${solver.name}, scripts ${options.seed} to ${seed - 1}, ${seconds().toFixed(1)} s`);
  for (const [what, count] of [...campaign.counts].sort())
    console.log(`${String(Math.round(count)).padStart(9)} ${what}`);
  if (generate.unused.length > 0) console.log(`never generated: ${generate.unused.join(' ')}`);
  return campaign.counts.has('scripts agreed in full') && !campaign.counts.has('faults');
}

new Command('fuzz')
  .description('Compares Eos with another SMT solver on random scripts, and shrinks those on which Eos is at fault.')
  .argument('<logics...>', `each one of ${Object.keys(PRESETS).join(', ')}; or several joined by +`)
  .option('-n, --scripts <count>', 'scripts for each logic', wholeNumber, 1000)
  .option('--seconds <seconds>', 'stop each logic after this long', wholeNumber, Infinity)
  .option('--seed <number>', 'the number of the first script', wholeNumber, 1)
  .option('--engine <names>', 'engines to force in turn, separated by commas; "default" forces no others', '')
  .option('--solver <command>', 'z3, cvc5, or a command that reads SMT-LIB from standard input', 'z3')
  .option('--arbiter <command>', 'the solver that rules on a disagreement, or "none" (default: cvc5, or else z3)')
  .option('--steps <count>', "Eos's limit for each check", wholeNumber, 3_000_000)
  .option('--timeout <ms>', "the other solver's limit for each check", wholeNumber, 1000)
  .option('--plain <percent>', 'the share of scripts with one check and no scopes', wholeNumber, 60)
  .option('--atoms <count>', 'the most atoms in a script', wholeNumber)
  .option('--variables <count>', 'the most variables of each sort', wholeNumber)
  .option('--depth <count>', 'the greatest depth of terms', wholeNumber)
  .option('--without <names>', 'functions to leave out, separated by commas', '')
  .option('--faults <count>', 'stop after this many kinds of fault', wholeNumber, 2)
  .option('--examples', 'show the shortest script over the step limit, and of each other trouble')
  .action(async (logics: string[], options: Options) => {
    for (const logic of logics) if (!(await fuzz(logic, options))) process.exitCode = 1;
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof InputError ? `fuzz: ${error.message}` : error);
    process.exitCode = 2;
  });
