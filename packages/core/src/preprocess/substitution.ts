import type { Batch, Pass, Theory } from '../contracts/theory';
import { EQUAL } from '../language/connectives';
import { BoolSort } from '../language/expr';
import type { Term, Terms } from '../terms/store';
import { visitSubterms, withArgs } from '../terms/traverse';

/** A definition may not grow wider than this: a chain of sums would otherwise take quadratic space. */
const WIDEST_GROWTH = 24;

/** Eliminates the variables that asserted equations define. */
export function substitution(theories: readonly Theory[]): Pass {
  return {
    name: 'substitution',
    run(batch: Batch): readonly Term[] | undefined {
      const candidates = new Map<Term, Term>();
      const sources = new Map<Term, Term>();
      const isFree = (term: Term): boolean => batch.isFree(term) && !candidates.has(term);
      for (const formula of batch.formulas) {
        let solution = solveForSide(batch.terms, formula, isFree);
        for (const theory of theories) solution ??= theory.solve?.(batch.terms, formula, isFree);
        if (solution === undefined) continue;
        candidates.set(solution[0], solution[1]);
        sources.set(formula, solution[0]);
      }
      if (candidates.size === 0) return undefined;
      const images = resolve(batch.terms, candidates);
      if (candidates.size === 0) return undefined;
      for (const variable of candidates.keys()) batch.define(variable, images.get(variable) as Term);
      batch.count('substituted variables', candidates.size);
      return batch.formulas.filter((formula) => !candidates.has(sources.get(formula) ?? -1));
    },
  };
}

function solveForSide(terms: Terms, formula: Term, isFree: (term: Term) => boolean): readonly [Term, Term] | undefined {
  const sign = formula & 1;
  const atom = formula ^ sign;
  if (isFree(atom)) return [atom, sign];
  if (terms.operator(atom) !== EQUAL) return undefined;
  const [left, right] = terms.args(atom);
  if (sign === 1 && terms.sort(left) !== BoolSort) return undefined;
  if (isFree(right)) return [right, left ^ sign];
  return isFree(left) ? [left, right ^ sign] : undefined;
}

/**
 * Substitutes the candidates into each other, in topological order, and returns the images. Candidates that are caught
 * in a cycle or grow too wide are deleted.
 */
function resolve(terms: Terms, candidates: Map<Term, Term>): Map<Term, Term> {
  const argsOf = (term: Term): readonly Term[] => {
    const body = candidates.get(term);
    return body === undefined ? terms.args(term) : [body];
  };
  const parents = new Map<Term, Term[]>();
  const waiting = new Map<Term, number>();
  const ready: Term[] = [];
  for (const [variable, body] of candidates) {
    for (const root of [variable, body]) {
      visitSubterms(
        terms,
        root,
        (term) => parents.has(term),
        (term) => parents.set(term, []),
      );
    }
  }
  for (const term of parents.keys()) {
    const args = argsOf(term);
    waiting.set(term, args.length);
    if (args.length === 0) ready.push(term);
    for (const arg of args) parents.get(arg & ~1)?.push(term);
  }

  const images = new Map<Term, Term>();
  const imageOf = (term: Term): Term => (images.get(term & ~1) as Term) ^ (term & 1);
  const drain = (): void => {
    for (let term = ready.pop(); term !== undefined; term = ready.pop()) {
      if (images.has(term)) continue;
      const body = candidates.get(term);
      if (body !== undefined && grewTooWide(terms, body, imageOf(body))) candidates.delete(term);
      images.set(
        term,
        candidates.has(term) ? imageOf(body as Term) : withArgs(terms, term, terms.args(term).map(imageOf)),
      );
      for (const parent of parents.get(term) as Term[]) {
        const left = (waiting.get(parent) as number) - 1;
        waiting.set(parent, left);
        if (left === 0) ready.push(parent);
      }
    }
  };
  drain();
  for (const variable of [...candidates.keys()]) {
    if (images.has(variable)) continue;
    candidates.delete(variable);
    ready.push(variable);
    drain();
  }
  return images;
}

function grewTooWide(terms: Terms, before: Term, after: Term): boolean {
  const width = terms.args(before & ~1).length;
  return width > 0 && terms.args(after & ~1).length > Math.max(width, WIDEST_GROWTH);
}
