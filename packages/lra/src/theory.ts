export type { Atom, Atoms } from './simplex/atoms';
export { Bound, Point } from './simplex/bound';
export { chooseInfinitesimal } from './simplex/infinitesimal';
export { SimplexModule } from './simplex/module';
export type { Row } from './simplex/rows';
export { Simplex } from './simplex/simplex';
export type { DeltaRational } from './simplex/valuation';
