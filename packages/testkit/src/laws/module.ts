import { generatorsOf } from '../generate/generators';
import { Signature } from '../generate/signature';
import { engineNamed, type Subject } from '../subject';
import { type ModuleLaw, type Report, Run, type RunOptions } from './law';
import { checkFirstValues, checkRewrites, checkValueOf, printTerm } from './terms';
import { TrailPlayer } from './trails';

const LAWS: readonly ModuleLaw[] = ['rewrites', 'values', 'justified', 'valid', 'acceptable', 'backtracking', 'model'];

export interface ModuleLawOptions extends Subject, RunOptions<ModuleLaw> {
  /** The name of the engine whose module is under test. */
  readonly engine: string;
}

/** Checks a theory's terms and values, and one engine's module alone. Throws a `LawFailure` with a shrunk case. */
export function checkModuleLaws(options: ModuleLawOptions): Report<ModuleLaw> {
  const engine = engineNamed(options.theories, options.engine);
  const signature = new Signature(options);
  const generate = generatorsOf(signature);
  const run = new Run(options);
  for (const sort of signature.sorts) checkFirstValues(signature, sort);
  run.forAll(
    generate.term(),
    printTerm,
    (sample) => {
      checkValueOf(signature, sample);
      run.count('values');
      checkRewrites(signature, sample);
      run.count('rewrites');
    },
    4,
  );
  for (const mayBacktrack of [false, true]) {
    run.forAll(generate.trail(), String, (trail) =>
      new TrailPlayer(signature, engine, mayBacktrack, run.count).play(trail),
    );
  }
  return run.report(LAWS, signature.unused);
}
