import { createSolver, int, maximize, optimize } from '@eos/solver';

type Needs = Record<string, [oldest: number, newest: number]>;

/** What each version of each package needs, from version 1 on. */
const REGISTRY: Record<string, Needs[]> = {
  server: [{ router: [1, 2] }, { router: [2, 3], logger: [1, 2] }, { router: [4, 4], logger: [3, 3] }],
  charts: [{ colors: [1, 1] }, { colors: [1, 2], parser: [1, 2] }, { colors: [3, 3], parser: [2, 2] }],
  router: [{ parser: [1, 1] }, { parser: [1, 2] }, { parser: [2, 3] }, { parser: [3, 3] }],
  logger: [{ colors: [1, 1] }, { colors: [1, 2] }, { colors: [2, 3] }],
  parser: [{}, {}, {}],
  colors: [{}, {}, {}],
};

function resolve(wanted: Needs): string {
  const solver = createSolver();
  // The variable for a package is its version, or 0 if it is not installed.
  for (const [name, versions] of Object.entries(REGISTRY)) {
    solver.assert(int(name).between(0, versions.length));
    for (const [index, needs] of versions.entries()) {
      const isChosen = int(name).eq(index + 1);
      for (const [other, range] of Object.entries(needs)) {
        const reason = `${name} ${index + 1} needs ${other} ${range.join('-')}`;
        solver.assertNamed(reason, isChosen.implies(int(other).between(...range)));
      }
    }
  }
  for (const [name, range] of Object.entries(wanted))
    solver.assertNamed(`you want ${name} ${range.join('-')}`, int(name).between(...range));

  // Earlier packages get their newest versions first.
  const names = Object.keys(REGISTRY);
  const newest = names.map((name) => maximize(int(name)));
  const result = optimize(solver, newest, { minimalCore: true });
  if (result.status === 'unsat') return `conflict: ${result.core.toSorted().join('; ')}`;
  if (result.status !== 'optimal') throw new Error(`no answer: ${result.status}`);
  return `install: ${names.map((name, i) => `${name} ${result.value[i]}`).join(', ')}`;
}

console.log(resolve({ server: [1, 3], charts: [2, 3] }));
console.log(resolve({ server: [3, 3], charts: [3, 3] }));
