const SIMPLE = /^(?!-\d)[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
const RESERVED = /^(?:[!_]|as|exists|forall|lambda|let|match|par|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING)$/;

/** A name as an SMT-LIB symbol, between bars if it needs them. */
export function quoteSymbol(name: string): string {
  return SIMPLE.test(name) && !RESERVED.test(name) ? name : `|${name}|`;
}
