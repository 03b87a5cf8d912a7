import { BoolSort } from '@eos/core';
import { type Batch, EQUAL, OR, type Pass, type Term, type Terms } from '@eos/core/theory';

/** Looking deeper seldom finds more, and the bound keeps the recursion shallow. */
const DEEPEST = 8;
const MOST_SUBFORMULAS = 2000;

/** Classes of two or more terms that are known to be equal. */
type Partition = Term[][];

/**
 * Asserts the equalities that hold in every branch of a disjunction: `x = z` for `(x = y ∧ y = z) ∨ (x = w ∧ w = z)`.
 * A search that only knows the input's atoms would go through every combination of branches.
 */
export const commonEqualities: Pass = {
  name: 'common equalities',
  run(batch: Batch): readonly Term[] | undefined {
    const { terms, formulas } = batch;
    const finder = new EqualityFinder(batch);
    const found = new Set<Term>();
    for (const formula of formulas) {
      if (terms.operator(formula) !== OR) continue;
      for (const [first, ...others] of finder.impliedBy(formula)) {
        for (const other of others) found.add(terms.equal(first, other));
      }
    }
    if (found.size === 0) return undefined;
    batch.count('common equalities', found.size);
    return [...formulas, ...found];
  },
};

class EqualityFinder {
  private readonly terms: Terms;
  private fuel = 0;

  constructor(private readonly batch: Batch) {
    this.terms = batch.terms;
  }

  impliedBy(formula: Term): Partition {
    this.fuel = MOST_SUBFORMULAS;
    const partition = this.partition(formula, 0);
    this.batch.spend(4 * (MOST_SUBFORMULAS - this.fuel));
    return partition;
  }

  private partition(literal: Term, depth: number): Partition {
    const { terms } = this;
    if (this.fuel-- <= 0 || depth > DEEPEST) return [];
    const operator = terms.operator(literal & ~1);
    const args = terms.args(literal & ~1);
    if (operator === EQUAL) return literal & 1 || terms.sort(args[0]) === BoolSort ? [] : [[...args]];
    if (operator !== OR || args.length > this.fuel) return [];
    if (literal & 1) return join(args.flatMap((arg) => this.partition(arg ^ 1, depth + 1)));
    let common = this.partition(args[0], depth + 1);
    for (let i = 1; i < args.length && common.length > 0; i++)
      common = meet(common, this.partition(args[i], depth + 1));
    return common;
  }
}

/** Unites the classes that overlap. */
function join(classes: Partition): Partition {
  if (classes.length < 2) return classes;
  const classOf = new Map<Term, Term[]>();
  for (const members of classes) {
    const parts = new Set(members.map((member) => classOf.get(member) ?? [member]));
    const [largest, ...rest] = [...parts].sort((left, right) => right.length - left.length);
    classOf.set(largest[0], largest);
    for (const member of rest.flat()) {
      largest.push(member);
      classOf.set(member, largest);
    }
  }
  return [...new Set(classOf.values())];
}

/** The equalities that both partitions have. */
function meet(first: Partition, second: Partition): Partition {
  const classOf = new Map(second.flatMap((members) => members.map((member): [Term, Term[]] => [member, members])));
  return first.flatMap((members) => {
    const parts = new Map<Term[], Term[]>();
    for (const member of members) {
      const other = classOf.get(member);
      if (other !== undefined && parts.get(other)?.push(member) === undefined) parts.set(other, [member]);
    }
    return [...parts.values()].filter((part) => part.length > 1);
  });
}
