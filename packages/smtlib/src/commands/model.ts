import type { Model, Sort } from '@eos/core';
import { interpretationOf, type Operator, quoteSymbol } from '@eos/core/theory';
import { block, type Definition, type Reply } from '../interpreter/responses';
import type { Signature } from '../reader/signature';

function defineSymbol(symbol: Operator, model: Model): Definition {
  const interpretation = interpretationOf(model);
  const { domain } = symbol;
  const range = symbol.range as Sort;
  const parameters = domain.map((sort, i) => ({ name: `x!${i}`, sort: sort.name }));
  const otherwise = domain.length === 0 ? interpretation.apply(symbol, [], []) : range.nth(0);
  const cases = interpretation
    .rows(symbol)
    .filter(([, result]) => range.keyOf(result) !== range.keyOf(otherwise))
    .map(([args, result]) => {
      const tests = args.map((arg, i) => `(= ${parameters[i].name} ${domain[i].print(arg)})`);
      return `(ite ${tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`} ${range.print(result)} `;
    });
  const value = cases.join('') + range.print(otherwise) + ')'.repeat(cases.length);
  return { name: quoteSymbol(symbol.name), parameters, sort: range.name, value };
}

function printDefinition({ name, parameters, sort, value }: Definition): string {
  const list = parameters.map((parameter) => `(${parameter.name} ${parameter.sort})`).join(' ');
  return `(define-fun ${name} (${list}) ${sort} ${value})`;
}

/** A definition for every declared symbol, in the order of declaration. */
export function modelReply(signature: Signature, model: Model): Reply {
  const definitions = signature.terms.entries
    .filter(({ value }) => value.origin === 'declared')
    .map(({ value }) => defineSymbol(value.symbol as Operator, model));
  return { kind: 'model', definitions, text: block(definitions.map(printDefinition)) };
}
