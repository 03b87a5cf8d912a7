const start = require('./start.cjs');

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

start(async ({ Int, Optimize, Or }) => {
  const jobs = JOBS.map((job, j) =>
    job.split(' ').map(([machine, hours]) => {
      const start = Int.const(`job ${j} on ${machine}`);
      return { machine, start, end: start.add(Number(hours)) };
    }),
  );
  const makespan = Int.const('makespan');
  const solver = new Optimize();
  for (const tasks of jobs)
    solver.add(tasks[0].start.ge(0), ...tasks.map(({ end }, i) => end.le(tasks[i + 1]?.start ?? makespan)));
  const tasks = jobs.flat();
  for (const [i, first] of tasks.entries()) {
    const rivals = tasks.slice(0, i).filter(({ machine }) => machine === first.machine);
    solver.add(...rivals.map((second) => Or(first.end.le(second.start), second.end.le(first.start))));
  }
  solver.minimize(makespan);
  await solver.check();
  const model = solver.model();
  console.log(`optimal: ${model.eval(makespan)} hours\n`);
  for (const job of jobs) console.log(job.map(({ machine, start }) => `${machine}@${model.eval(start)}`).join(' '));
});
