export { type Generators, generators } from './generate/generators';
export type { Sample, Step } from './generate/sample';
export { printScript, type Script } from './generate/script';
export type { Trail } from './generate/trail';
export { Harness, type HarnessOptions, type Inference } from './harness/harness';
export { type Law, LawFailure, type ModuleLaw, type Report, type SolverLaw } from './laws/law';
export { checkModuleLaws, type ModuleLawOptions } from './laws/module';
export { checkSolverLaws, type SolverLawOptions } from './laws/solver';
export type { Subject } from './subject';
