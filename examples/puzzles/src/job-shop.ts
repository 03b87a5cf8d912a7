import { createSolver, int, minimize, optimizeAsync, or } from '@eos/solver';

/** Each job visits the machines A to F in its own order. `D3` is three hours on machine D. */
const JOBS = [
  'D3 F6 A4 E1 B7 C9',
  'A2 B9 C1 E1 D1 F9',
  'E1 D8 F9 C3 A2 B5',
  'B1 F9 D8 E9 C6 A6',
  'B7 D6 E1 C9 A2 F3',
  'C6 F3 B9 E9 A8 D6',
  'A4 C5 B4 D8 E4 F4',
  'A2 C9 E2 F6 B5 D5',
];

const jobs = JOBS.map((job, j) =>
  job.split(' ').map(([machine, hours]) => {
    const start = int(`job ${j} on ${machine}`);
    return { machine, start, end: start.add(Number(hours)) };
  }),
);
const makespan = int('makespan');
const solver = createSolver();
for (const tasks of jobs) {
  solver.assert(tasks[0].start.ge(0));
  solver.assert(tasks.map(({ end }, i) => end.le(tasks[i + 1]?.start ?? makespan)));
}
const tasks = jobs.flat();
for (const [i, first] of tasks.entries()) {
  const rivals = tasks.slice(0, i).filter(({ machine }) => machine === first.machine);
  solver.assert(rivals.map((second) => or(first.end.le(second.start), second.end.le(first.start))));
}

const improvements: bigint[] = [];
const result = await optimizeAsync(solver, minimize(makespan), {
  timeout: 60_000,
  onImprove: ({ value }) => improvements.push(value),
});
// When time runs out, the status is `feasible`, and the model is the best so far.
if (result.status !== 'optimal' && result.status !== 'feasible') throw new Error(`no schedule: ${result.status}`);
console.log(`${result.status}: ${result.value} hours`);
console.log(`\nfound in turn: ${improvements.join(', ')}`);
for (const job of jobs) console.log(job.map(({ machine, start }) => `${machine}@${result.model.get(start)}`).join(' '));
