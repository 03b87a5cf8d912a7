import type { Rational } from '@eos/arith';
import { constraintOf, definingClauses, valueIn } from '@eos/arith/theory';
import type { Context, Module, Term, Value } from '@eos/core/theory';
import { type Atom, Atoms } from './atoms';
import type { Bound } from './bound';
import { chooseInfinitesimal } from './infinitesimal';
import { blameInputs, pinInput } from './inputs';
import { Propagation } from './propagation';
import { Simplex } from './simplex';

/**
 * Linear arithmetic by the simplex. It rounds the bounds of Int variables but otherwise solves over the reals; an engine
 * for integers overrides `checkIntegers`.
 */
export class SimplexModule implements Module {
  readonly simplex: Simplex;
  readonly atoms: Atoms;
  private readonly propagation: Propagation;
  /** The false equations, and the true literals that did not matter when they came. */
  private readonly postponed: Term[] = [];
  /** For each level that changed anything: the level, and the lengths of the three stacks before it. */
  private readonly frames: number[] = [];
  /** How many asserted bounds have had their rows propagated. */
  private propagated = 0;
  /** Rows are not propagated then: their explanations would name the inputs' values. */
  private hasInputs = false;
  private infinitesimal: Rational | undefined;

  constructor(protected readonly context: Context) {
    this.simplex = new Simplex(context);
    this.atoms = new Atoms(context.terms, this.simplex);
    this.propagation = new Propagation(context, this.simplex, this.atoms);
  }

  claim(term: Term): undefined {
    const { context } = this;
    const constraint = constraintOf(context.terms, term);
    if (constraint === undefined) {
      if (context.isInput(term) && context.terms.sort(term).theory === 'arith') context.subscribe(term);
      for (const clause of definingClauses(context.terms, term)) context.axiom(clause);
      return;
    }
    const atom = this.atoms.add(term, constraint);
    if (typeof atom === 'boolean') context.axiom([atom ? term : term ^ 1]);
    else {
      context.subscribe(term);
      context.own(term);
    }
  }

  assigned(literal: Term): void {
    const atom = this.atoms.of(literal);
    this.enterLevel();
    this.context.spend(4);
    if (atom === undefined) this.pin(literal);
    else if ((atom.isEquation && literal !== atom.literal) || !this.context.matters(literal))
      this.postponed.push(literal);
    else this.enforce(atom, literal);
  }

  propagate(): void {
    if (!this.solve()) return;
    const { asserted } = this.simplex;
    if (this.propagated === asserted.length || this.hasInputs) return;
    this.enterLevel();
    while (this.propagated < asserted.length) this.propagation.schedule(asserted[this.propagated++].variable);
    this.propagation.flush(true);
  }

  explain(literal: Term, hint: number): readonly Term[] {
    return this.propagation.explain(literal, hint);
  }

  /** For an atom, its truth under the current values: deciding that costs no pivot. */
  offer(term: Term): Value | undefined {
    const atom = this.atoms.of(term);
    if (atom !== undefined) return this.holds(atom);
    const variable = this.atoms.find(term);
    if (variable === undefined) return undefined;
    const { real, delta } = this.simplex.values.value(variable);
    if (delta.sign === 0) return valueIn(this.context.terms.sort(term), real);
    this.infinitesimal ??= chooseInfinitesimal(this.simplex, this.disequalities());
    return real.add(delta.mul(this.infinitesimal));
  }

  check(): void {
    const { context } = this;
    this.infinitesimal = undefined;
    this.enterLevel();
    for (const literal of this.postponed) {
      if (context.matters(literal) && !context.inConflict) this.enforce(this.atoms.of(literal) as Atom, literal);
    }
    if (context.inConflict || !this.solve() || !this.checkIntegers()) return;
    for (const atom of this.disequalities()) if (this.holds(atom)) this.split(atom);
  }

  backtrack(level: number): void {
    const { frames } = this;
    while (frames.length > 0 && frames[frames.length - 4] > level) {
      this.propagation.premises.length = frames.pop() as number;
      this.postponed.length = frames.pop() as number;
      this.simplex.retract(frames.pop() as number);
      frames.pop();
    }
    this.propagated = Math.min(this.propagated, this.simplex.asserted.length);
  }

  /**
   * Called in the final check when all bounds hold. Returns true if they still do and every Int variable has an integer
   * value; and otherwise false, after writing to the context or pausing.
   */
  protected checkIntegers(): boolean {
    return true;
  }

  /** Restores the bounds. Returns false after a conflict or a pause. */
  protected solve(): boolean {
    const outcome = this.simplex.solve();
    if (outcome !== 'infeasible') return outcome === 'feasible';
    if (!this.hasInputs || !blameInputs(this.context, this.simplex, this.atoms)) this.reportConflict();
    return false;
  }

  /** Asserts a bound for the current level. Its reason must be true on the trail. */
  protected assert(bound: Bound): void {
    const { simplex } = this;
    this.enterLevel();
    const count = simplex.asserted.length;
    if (!simplex.assert(bound)) this.reportConflict();
    else if (simplex.asserted.length > count) this.propagation.fromBound(bound);
  }

  private enforce({ literal: positive, isEquation, upper, lower }: Atom, literal: Term): void {
    if (literal === positive) this.assert(upper);
    if ((literal === positive) === isEquation && !this.context.inConflict) this.assert(lower);
  }

  private pin(input: Term): void {
    this.hasInputs = true;
    for (const bound of pinInput(this.context, this.atoms, input)) if (!this.context.inConflict) this.assert(bound);
  }

  private reportConflict(): void {
    this.context.conflict(this.simplex.conflict.map((bound) => bound.reason));
  }

  private holds({ isEquation, upper }: Atom): boolean {
    const order = this.simplex.values.compare(upper.variable, upper.point);
    return order === 0 || (order < 0 && !isEquation);
  }

  private disequalities(): Atom[] {
    const found: Atom[] = [];
    for (const literal of this.postponed) {
      const atom = this.atoms.of(literal) as Atom;
      if (atom.isEquation && literal !== atom.literal && this.context.matters(literal)) found.push(atom);
    }
    return found;
  }

  private split({ literal, upper: { variable, point } }: Atom): void {
    const below = this.atoms.literal(variable, '<', point.real);
    const above = this.atoms.literal(variable, '<=', point.real) ^ 1;
    this.context.axiom([literal, below, above]);
    this.context.count('disequality splits');
  }

  private enterLevel(): void {
    const { frames } = this;
    const { level } = this.context;
    if (frames.length > 0 && frames[frames.length - 4] === level) return;
    frames.push(level, this.simplex.asserted.length, this.postponed.length, this.propagation.premises.length);
  }
}
