import type { Expr, Sort } from '@eos/core';
import { Interpretation, termEvaluator, type Value } from '@eos/core/theory';
import { Dice } from '../generate/dice';
import type { Sample } from '../generate/sample';
import type { Signature } from '../generate/signature';
import { Vocabulary } from '../harness/vocabulary';
import { declarations, evaluator, sameValue } from '../language/exprs';
import { randomWorld } from '../language/worlds';
import { LawFailure } from './law';

const WORLDS_PER_TERM = 24;

export function printTerm({ text, expr }: Sample): string {
  return [...declarations([expr]), '(check-sat)', `(get-value (${text}))`].join('\n');
}

/** The canonical form of a term has the term's sort, and its value in every world. */
export function checkRewrites(signature: Signature, { text, expr }: Sample): void {
  const vocabulary = new Vocabulary('core');
  const { sort } = expr;
  const canonical = vocabulary.termOf(expr);
  const fail = (why: string): never => {
    const rewritten = vocabulary.exprOf(canonical);
    const script = [...declarations([expr]), `(assert (distinct ${text} ${rewritten}))`, '(check-sat)'].join('\n');
    throw new LawFailure('rewrites', `${text} was rewritten to ${rewritten}, ${why}`, script);
  };
  if (!vocabulary.terms.sort(canonical).equals(sort)) fail('which has another sort');
  const evaluate = evaluator(expr);
  const dice = Dice.seeded(text.length);
  for (let i = 0; i < WORLDS_PER_TERM; i++) {
    const world = randomWorld(signature, dice);
    const [before, after] = [evaluate(world), termEvaluator(vocabulary.terms, world)(canonical)];
    if (!sameValue(sort, before, after)) fail(`which is ${sort.print(after)}, not ${sort.print(before)}, for ${world}`);
  }
}

/** A value that the term takes comes back from its text, and from what users see of it. */
export function checkValueOf(signature: Signature, { text, expr }: Sample): void {
  checkValue(signature, expr.sort, evaluator(expr)(randomWorld(signature, Dice.seeded(text.length))));
}

/** The first values of the sort differ, and come back. */
export function checkFirstValues(signature: Signature, sort: Sort): void {
  const values = Array.from({ length: Math.min(sort.size, 32) }, (_, i) => sort.nth(i));
  for (const [i, value] of values.entries()) {
    const first = values.findIndex((other) => sameValue(sort, other, value));
    if (first < i)
      throw new LawFailure('values', `nth(${first}) and nth(${i}) of ${sort} are both ${sort.print(value)}`);
    checkValue(signature, sort, value);
  }
}

function checkValue({ reader }: Signature, sort: Sort, value: Value): void {
  const text = sort.print(value);
  const fail = (why: string): never => {
    throw new LawFailure('values', `the value ${text} of sort ${sort} ${why}`);
  };
  let read: Expr;
  try {
    read = reader.coerce(reader.term(text), sort);
  } catch (error) {
    read = fail(`does not read back: ${error}`);
  }
  if (!read.sort.equals(sort)) fail(`reads back with sort ${read.sort}`);
  if (!sameValue(sort, value, evaluator(read)(new Interpretation()))) fail('reads back as another value');
  const accepted = sort.accept(sort.reveal(value));
  if (accepted === undefined || !sameValue(sort, value, accepted))
    fail('does not come back from reveal through accept');
}
