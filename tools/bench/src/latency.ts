import { spawnSync } from 'node:child_process';
import { type Bool, bool, createSolver, or, type Real, real, type Solver } from '@eos/solver';

const ROUNDS = 100_000;
const REPORTS = 5;

function milliseconds(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function median(samples: number, work: (sample: number) => void): number {
  const times = Array.from({ length: samples }, (_, sample) => milliseconds(() => work(sample)));
  return times.sort((a, b) => a - b)[samples >> 1];
}

function tenConstraints(variables: readonly Real[], salt: number): Bool[] {
  const at = (i: number): Real => variables[i % variables.length];
  return Array.from({ length: 10 }, (_, i) =>
    or(
      at(i)
        .add(at(i + 1).mul(2))
        .gt(salt + i),
      at(i).lt(at(i + 2).sub(i)),
    ),
  );
}

function expectAnswer(solver: Solver): void {
  if (solver.check().status === 'unknown') throw new Error('a check without limits gave no answer');
}

function scopeRounds(variables: readonly Real[]): void {
  const solver = createSolver();
  solver.assert(tenConstraints(variables, 0));
  for (let round = 0; round < ROUNDS; ) {
    const time = milliseconds(() => {
      for (const end = round + ROUNDS / REPORTS; round < end; round++) {
        const own = real(`round${round}`);
        solver.push();
        solver.assert(own.gt(variables[round % variables.length].add(round)), own.lt(variables[0].mul(2)));
        expectAnswer(solver);
        solver.pop();
      }
    });
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const memory = ((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1);
    console.log(
      `push, assert, check, pop to round ${round}: ${((time * REPORTS) / ROUNDS).toFixed(3)} ms a round, ${memory} MB`,
    );
  }
}

function overshoot(timeout: number): number {
  const solver = createSolver();
  const pigeons = Array.from({ length: 15 }, (_, p) => Array.from({ length: 14 }, (_, h) => bool(`${p} in ${h}`)));
  for (const [p, holes] of pigeons.entries()) {
    solver.assert(or(holes));
    for (const other of pigeons.slice(0, p)) solver.assert(holes.map((hole, h) => hole.and(other[h]).not()));
  }
  return milliseconds(() => solver.check({ timeout })) - timeout;
}

/** Measures what an interactive client feels: start-up, small queries, long incremental use and timeouts. */
export function latency(cli: string): void {
  const input = '(declare-const x Real) (assert (< 0 x 1)) (check-sat)';
  const start = (args: string[]): number => median(21, () => spawnSync(process.execPath, args, { input }));
  console.log(`a one-line problem: ${(start([cli]) - start(['-e', '0'])).toFixed(0)} ms more than node -e 0`);
  const variables = [...'abcde'].map((name) => real(name));
  const query = (salt: number): void => {
    const solver = createSolver();
    solver.assert(tenConstraints(variables, salt));
    expectAnswer(solver);
  };
  median(2000, query);
  console.log(`a fresh solver on ten constraints: ${median(2000, query).toFixed(3)} ms`);
  scopeRounds(variables);
  console.log(`a timeout of one second: ${overshoot(1000).toFixed(0)} ms late`);
}
