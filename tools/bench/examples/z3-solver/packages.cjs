const start = require('./start.cjs');

const REGISTRY = {
  server: [{ router: [1, 2] }, { router: [2, 3], logger: [1, 2] }, { router: [4, 4], logger: [3, 3] }],
  charts: [{ colors: [1, 1] }, { colors: [1, 2], parser: [1, 2] }, { colors: [3, 3], parser: [2, 2] }],
  router: [{ parser: [1, 1] }, { parser: [1, 2] }, { parser: [2, 3] }, { parser: [3, 3] }],
  logger: [{ colors: [1, 1] }, { colors: [1, 2] }, { colors: [2, 3] }],
  parser: [{}, {}, {}],
  colors: [{}, {}, {}],
};

start(async ({ Int, Optimize }) => {
  const between = (name, [oldest, newest]) => Int.const(name).ge(oldest).and(Int.const(name).le(newest));
  async function resolve(wanted) {
    const solver = new Optimize();
    for (const [name, versions] of Object.entries(REGISTRY)) {
      solver.add(between(name, [0, versions.length]));
      for (const [index, needs] of versions.entries()) {
        const isChosen = Int.const(name).eq(index + 1);
        for (const [other, range] of Object.entries(needs)) {
          const reason = `${name} ${index + 1} needs ${other} ${range.join('-')}`;
          solver.addAndTrack(isChosen.implies(between(other, range)), reason);
        }
      }
    }
    for (const [name, range] of Object.entries(wanted))
      solver.addAndTrack(between(name, range), `you want ${name} ${range.join('-')}`);
    const names = Object.keys(REGISTRY);
    for (const name of names) solver.maximize(Int.const(name));
    if ((await solver.check()) === 'unsat') {
      const core = [...solver.unsatCore().values()].map((reason) => reason.name());
      return `conflict: ${core.sort().join('; ')}`;
    }
    return `install: ${names.map((name) => `${name} ${solver.model().eval(Int.const(name), true)}`).join(', ')}`;
  }
  console.log(await resolve({ server: [1, 3], charts: [2, 3] }));
  console.log(await resolve({ server: [3, 3], charts: [3, 3] }));
});
