import type { Context, Term, Terms } from '@eos/core/theory';
import type { EGraph } from '@eos/uf/theory';
import { areApart } from '../indices';
import { fillOperator, isFill, SELECT, STORE } from '../signature';
import type { Table } from '../table';
import type { Access, Family } from './family';

/** Writes the instances of the array axioms. */
export class Lemmas {
  /** How many literals have been written. */
  size = 0;
  private readonly terms: Terms;

  constructor(
    private readonly context: Context,
    private readonly egraph: EGraph,
  ) {
    this.terms = context.terms;
  }

  /** Two accesses have equal elements if their indices are equal and no write between their arrays is to that index. */
  readOverWrites(family: Family, first: Access, second: Access): void {
    const { terms } = this;
    const { equalPairs, writes } = family.connect(second.array, first.array, second.point);
    // A constant array has its element at the other access's index, too.
    const other = this.isOfFill(first) ? second.index : first.index;
    const index = terms.value(other) === undefined ? second.index : other;
    const hits = writes
      .filter((written) => !areApart(terms, written, second.index) && !areApart(terms, written, other))
      .map((written) => terms.equal(index, written));
    const clause = [terms.equality(first.element, second.element), terms.equal(other, second.index) ^ 1, ...hits];
    this.add('read-over-write lemmas', clause, equalPairs);
  }

  /** Constant arrays that are fewer writes apart than there are indices have equal elements. */
  equalFills(family: Family, first: Term, second: Term): void {
    const { terms } = this;
    const clause = [terms.equality(terms.args(first)[0], terms.args(second)[0])];
    this.add('constant array lemmas', clause, family.connect(first, second).equalPairs);
  }

  /** Arrays that differ do so at some index. */
  extensionality(atom: Term): void {
    const { terms } = this;
    const sides = terms.args(atom);
    const witness = terms.fresh(terms.sort(sides[0]).parameters[0], 'witness');
    const [left, right] = sides.map((side) => terms.make(SELECT, [side, witness]));
    this.add('extensionality lemmas', [atom, terms.equality(left, right) ^ 1], []);
  }

  /** An array value equals the writes that build it. */
  spellOut(constant: Term): void {
    const { terms } = this;
    const sort = terms.sort(constant);
    const [index, element] = sort.parameters;
    const { fallback, entries } = (terms.value(constant) as Table).canonical();
    let array = terms.node(fillOperator(sort), [terms.constant(element, fallback)]);
    for (const entry of entries) {
      array = terms.node(STORE, [array, terms.constant(index, entry[0]), terms.constant(element, entry[1])]);
    }
    this.context.axiom([terms.equality(constant, array)]);
  }

  private isOfFill({ array, element }: Access): boolean {
    return isFill(this.terms.operator(array)) && this.terms.args(array)[0] === element;
  }

  private add(name: string, clause: Term[], equalPairs: readonly Term[]): void {
    for (const premise of this.egraph.explainEqualities(equalPairs)) clause.push(premise ^ 1);
    this.context.axiom(clause);
    this.context.count(name);
    this.size += clause.length;
  }
}
