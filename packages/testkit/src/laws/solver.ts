import { type Bool, type CheckResult, type Expr, Solver } from '@eos/core';
import { Dice } from '../generate/dice';
import { generatorsOf } from '../generate/generators';
import { exprsOf } from '../generate/sample';
import { printScript, type Script } from '../generate/script';
import { connect, Signature } from '../generate/signature';
import { Vocabulary } from '../harness/vocabulary';
import { evaluator } from '../language/exprs';
import { findWorld, randomWorld } from '../language/worlds';
import { engineNamed, enginesOf, type Subject } from '../subject';
import { checkIncremental, type Judge } from './incremental';
import { LawFailure, type Report, Run, type RunOptions, type SolverLaw } from './law';

const WORLDS_PER_PROBLEM = 2000;

export interface SolverLawOptions extends Subject, RunOptions<SolverLaw> {
  /** The name of the engine under test. It is forced, and compared with the other engines of its theory. */
  readonly engine: string;
  /** Engines to force for the other theories. */
  readonly alongside?: readonly string[];
  /** The limit of each check; one that passes it is counted, not judged. The default is a million. */
  readonly steps?: number;
  /** Runs another solver on an SMT-LIB script with one `check-sat`, and returns its output. */
  readonly outside?: (script: string) => string;
}

type Status = CheckResult['status'];

class SolverLaws implements Judge {
  readonly steps: number;
  /** The other engines of the same theory. */
  private readonly rivals: readonly string[];
  /** Whether one of them could decide some problem. */
  hasRival = false;

  constructor(
    private readonly options: SolverLawOptions,
    private readonly signature: Signature,
    readonly count: (what: string) => void,
  ) {
    const tested = engineNamed(options.theories, options.engine);
    const rivals = enginesOf(options.theories).filter((engine) => engine.theory === tested.theory && engine !== tested);
    this.rivals = rivals.map(({ name }) => name);
    this.steps = options.steps ?? 1_000_000;
  }

  newSolver(engine: string = this.options.engine): Solver {
    return new Solver({ theories: this.options.theories, engines: [engine, ...(this.options.alongside ?? [])] });
  }

  decide(formulas: readonly Bool[], engine: string = this.options.engine): Status {
    const solver = this.newSolver(engine);
    solver.assert(formulas);
    return solver.check({ steps: this.steps }).status;
  }

  checkProblem(script: Script): void {
    const formulas = exprsOf(script) as Bool[];
    if (!this.takesOn(formulas)) return;
    const status = this.decide(formulas);
    this.count(status === 'unknown' ? 'checks out of steps' : `${status} problems`);
    if (status === 'unknown') return;
    this.checkBruteForce(formulas, status);
    for (const rival of this.rivals.filter((name) => this.canDecide(name, formulas))) {
      this.hasRival = true;
      this.compare('engines agree', status, rival, this.decide(formulas, rival));
    }
    const output = this.options.outside?.(
      `(set-logic ALL)\n${printScript(script.filter(({ kind }) => kind !== 'check'))}\n(check-sat)\n`,
    );
    if (output === undefined) return;
    const answer = /^\s*(sat|unsat|unknown|timeout)\s*$/.exec(output)?.[1];
    if (answer === undefined) throw new LawFailure('outside solver', `its output is no answer: ${output}`);
    this.compare('outside solver', status, 'the outside solver', answer);
  }

  /** A forced engine that rates a problem 0 is replaced by another, which would make the case say nothing about it. */
  takesOn(formulas: readonly Expr[]): boolean {
    if (this.canDecide(this.options.engine, formulas)) return true;
    this.count('scripts that the engine declined');
    return false;
  }

  /** Negates the assertions that are false in a random world. */
  checkPlanted(script: Script): void {
    if (!this.takesOn(exprsOf(script))) return;
    const world = randomWorld(this.signature, Dice.seeded(1));
    const planted = script.map((step) => ({
      ...step,
      terms: step.terms.map((formula) => (evaluator(formula.expr)(world) ? formula : connect('not', formula))),
    }));
    const solve = (): Status => this.decide(exprsOf(planted) as Bool[]);
    const status = withScript(solve, planted);
    if (status === 'unsat')
      throw new LawFailure('planted', `the answer is unsat, but ${world} is a model`, printScript(planted));
    this.count(status === 'sat' ? 'planted' : 'checks out of steps');
  }

  /** A `sat` needs no second opinion here: the solver has evaluated the assertions in its model. */
  private checkBruteForce(formulas: readonly Bool[], status: Status): void {
    if (status !== 'unsat') return;
    const { world, exhaustive } = findWorld(this.signature, formulas, Dice.seeded(1), WORLDS_PER_PROBLEM);
    if (world !== undefined) throw new LawFailure('brute force', `the answer is unsat, but ${world} is a model`);
    this.count('brute force');
    this.count(exhaustive ? 'refutations checked exhaustively' : 'refutations checked by sampling');
  }

  private canDecide(name: string, formulas: readonly Expr[]): boolean {
    const { theories } = this.options;
    const engine = engineNamed(theories, name);
    return engine.rate?.(new Vocabulary(engine.theory).problem(formulas, enginesOf(theories))) !== 0;
  }

  private compare(law: SolverLaw, status: Status, other: string, answer: string): void {
    if (answer !== 'sat' && answer !== 'unsat') return;
    if (answer !== status)
      throw new LawFailure(law, `${this.options.engine} says ${status}, but ${other} says ${answer}`);
    this.count(law);
  }
}

/** Has a crash show the script that was solved, rather than the one that it was derived from. */
function withScript<T>(solve: () => T, script: Script): T {
  try {
    return solve();
  } catch (error) {
    throw new LawFailure('no crash', String(error), printScript(script), undefined, error);
  }
}

/** Checks whole solvers that have one engine forced. Throws a `LawFailure` with a shrunk script. */
export function checkSolverLaws(options: SolverLawOptions): Report<SolverLaw> {
  const signature = new Signature(options);
  const generate = generatorsOf(signature);
  const run = new Run(options);
  const laws = new SolverLaws(options, signature, run.count);
  run.forAll(generate.problem(), printScript, (script) => laws.checkProblem(script));
  run.forAll(generate.problem(), printScript, (script) => laws.checkPlanted(script));
  run.forAll(generate.script(), printScript, (script) => {
    if (laws.takesOn(exprsOf(script))) checkIncremental(laws, script);
  });
  const applicable: SolverLaw[] = ['brute force', 'planted', 'incremental'];
  if (laws.hasRival) applicable.push('engines agree');
  if (options.outside !== undefined) applicable.push('outside solver');
  return run.report(applicable, signature.unused);
}
