import { execFile } from 'node:child_process';
import type { Problem } from './problems';
import { type Competitor, START_UP } from './solvers';

export interface Run {
  readonly problem: Problem;
  readonly solver: string;
  /** `sat`, `unsat` or `unknown` for each check that was answered. */
  readonly answers: readonly string[];
  /** `open` is out of time or `unknown`; `failed` is an error or a crash. */
  readonly outcome: 'solved' | 'open' | 'failed';
  readonly seconds: number;
}

const ANSWER = /^(?:s )?(sat|unsat|unknown)(?:isfiable)?\s*$/gim;

/** Runs a solver on a problem. One that reports its start-up gives a second run, with that time taken off. */
export function run({ name, command }: Competitor, problem: Problem, limit: number): Promise<Run[]> {
  const start = performance.now();
  const options = { timeout: limit * 1000, killSignal: 'SIGKILL', maxBuffer: 2 ** 28 } as const;
  return new Promise((resolve) => {
    execFile(command[0], [...command.slice(1), problem.path], options, (error, output) => {
      const seconds = (performance.now() - start) / 1000;
      const answers = [...output.matchAll(ANSWER)].map((match) => match[1].toLowerCase());
      const open = error?.killed === true || answers.includes('unknown');
      const outcome = open ? 'open' : answers.length === 0 ? 'failed' : 'solved';
      const whole: Run = { problem, solver: name, answers, outcome, seconds };
      const startUp = START_UP.exec(output)?.[1];
      const ready = { ...whole, solver: `${name} without start-up`, seconds: Math.max(0, seconds - Number(startUp)) };
      resolve(startUp === undefined ? [whole] : [whole, ready]);
    });
  });
}

/** Whether one of the runs says `sat` where another says `unsat`. */
export function disagree(runs: readonly Run[]): boolean {
  return runs.some(({ answers }) =>
    answers.some((answer, check) => answer === 'sat' && runs.some((other) => other.answers[check] === 'unsat')),
  );
}
