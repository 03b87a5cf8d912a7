import { allTheories, InputError, type Progress, type RuleEvent, ScriptError, Solver } from '@eos/solver';
import { version } from '../package.json';
import { type Arguments, HELP, parseArguments } from './arguments';
import { solveDimacs } from './dimacs';
import { prepend, readText } from './input';
import { type Job, STATUS } from './job';
import { measureMemory } from './memory';
import { Monitor } from './monitor';
import { solveScript } from './script';
import { loadTheories } from './theories';

/** A comment or a header of DIMACS. No SMT-LIB script starts like this. */
const DIMACS_START = /^\s*(?:c\s|p\s+cnf\s)/;

async function configure(args: Arguments, monitor: Monitor): Promise<Job['options']> {
  const theories = [...(await loadTheories(args.theories)), ...allTheories()];
  const { engines, seed, careGraphs, timeout, memory } = args;
  const options: Job['options'] = {
    theories,
    engines,
    seed,
    careGraphs,
    timeout,
    // Some limit must be set for the solver to notice that the heap is nearly full.
    memory: memory ?? Number.MAX_SAFE_INTEGER,
    signal: monitor,
    measureMemory: (): number => measureMemory(memory !== undefined),
    onProgress: (progress: Progress): void => monitor.progress(progress),
    onRule: args.trace ? (event: RuleEvent): void => monitor.trace(event) : undefined,
  };
  // The solver knows which engines there are.
  if (engines.length > 0) new Solver(options);
  return options;
}

async function solve(args: Arguments, options: Job['options'], monitor: Monitor): Promise<number> {
  try {
    const rest = readText(args.file);
    const first: string = (await rest.next()).value ?? '';
    const isDimacs = /\.(?:cnf|dimacs)(?:\.gz)?$/i.test(args.file ?? '') || DIMACS_START.test(first);
    return await (isDimacs ? solveDimacs : solveScript)({ args, options, monitor, text: prepend(first, rest) });
  } catch (error) {
    monitor.endCheck();
    const place = error instanceof ScriptError ? `${args.file ?? 'stdin'}:` : '';
    monitor.stdout.line(`(error "${(place + describe(error)).replaceAll('"', '""').replace(/\p{Cc}/gu, '?')}")`);
    return STATUS.error;
  }
}

function describe(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}

async function dispatch(argv: readonly string[], monitor: Monitor): Promise<number> {
  const args = parseArguments(argv);
  if (!args.help && !args.version) return solve(args, await configure(args, monitor), monitor);
  monitor.stdout.line(args.help ? HELP : `eos ${version}`);
  return STATUS.ok;
}

/** Runs the `eos` command, and returns its exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  const monitor = new Monitor();
  let status: number = STATUS.usage;
  try {
    status = await dispatch(argv, monitor);
  } catch (error) {
    monitor.stderr.line(`eos: ${describe(error)}\nTry eos --help.`);
  }
  monitor.flush();
  return status;
}
