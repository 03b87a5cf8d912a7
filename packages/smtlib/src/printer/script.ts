import type { CheckOptions, Solver } from '@eos/core';
import { TermPrinter } from './terms';

/**
 * A solver's problem as a script of linear size, with its scopes and names, that ends in the check `query` describes.
 * A name that is taken, by a theory or by a symbol of another sort, gets a suffix such as `!1`.
 */
export function printScript(
  { assertions, theories }: Pick<Solver, 'assertions' | 'theories'>,
  { assumptions = [], assignments = [] }: Pick<CheckOptions, 'assumptions' | 'assignments'> = {},
): string {
  const terms = assignments.map(({ term }) => term);
  const printer = new TermPrinter([...assertions.map(({ formula }) => formula), ...assumptions, ...terms], theories);
  const labels = assertions.map(({ name }) => (name === undefined ? undefined : printer.names.claim(name)));
  const options = labels.some((label) => label !== undefined) ? ['(set-option :produce-unsat-cores true)'] : [];
  const lines = [...options, '(set-logic ALL)', ...printer.preamble()];
  assertions.forEach(({ formula, depth }, i) => {
    const scopes = depth - (assertions[i - 1]?.depth ?? 0);
    if (scopes > 0) lines.push(`(push ${scopes})`);
    const text = printer.print(formula);
    lines.push(`(assert ${labels[i] === undefined ? text : `(! ${text} :named ${labels[i]})`})`);
  });
  const assumed = assumptions.map((formula) => printer.print(formula));
  if (assignments.length > 0) {
    // No command takes both assumptions and assignments.
    if (assumed.length > 0) lines.push('(push 1)');
    for (const text of assumed) lines.push(`(assert ${text})`);
    const lists = [terms.map((term) => printer.print(term)), assignments.map(({ value }) => String(value))];
    lines.push(`(check-sat-assuming-model (${lists[0].join(' ')}) (${lists[1].join(' ')}))`);
  } else lines.push(assumed.length > 0 ? `(check-sat-assuming (${assumed.join(' ')}))` : '(check-sat)');
  return `${lines.join('\n')}\n`;
}
