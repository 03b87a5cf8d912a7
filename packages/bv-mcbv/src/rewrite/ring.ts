import type { Term } from '@eos/core/theory';
import type { Rewriter } from './rewriter';

const MOST_LEAVES = 5;
const MOST_NODES = 48;
/** The truth tables of five variables, one row a bit. */
const COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

export function isBitwise(r: Rewriter, term: Term): boolean {
  const head = r.head(term);
  return head === 'bvnot' || head === 'bvand' || head === 'bvxor';
}

/** Small bitwise terms as polynomials of the Boolean ring over their other subterms, the leaves. */
export class Ring {
  readonly leaves: Term[] = [];
  private readonly tables = new Map<Term, number>();
  private nodes = 0;

  constructor(private readonly r: Rewriter) {}

  /** The truth table, or undefined if the term is too large. */
  table(term: Term): number | undefined {
    const { r } = this;
    let table = this.tables.get(term);
    if (table !== undefined) return table;
    if (++this.nodes > MOST_NODES) return undefined;
    const value = r.value(term);
    if (value === 0n || value === r.sort(term).max) return value === 0n ? 0 : -1;
    if (isBitwise(r, term)) {
      const head = r.head(term);
      table = head === 'bvxor' ? 0 : -1;
      for (const arg of r.args(term)) {
        const operand = this.table(arg);
        if (operand === undefined) return undefined;
        table = head === 'bvand' ? table & operand : table ^ operand;
      }
    } else if (this.leaves.length < MOST_LEAVES) table = COLUMNS[this.leaves.push(term) - 1] | 0;
    else return undefined;
    this.tables.set(term, table);
    return table;
  }

  /** The conjunctions, as sets of leaves, with their coefficients in the integer sum that equals the function. */
  monomials(table: number): [Term[], number][] {
    const { leaves } = this;
    const coefficients = Array.from({ length: 1 << leaves.length }, (_, row) => (table >>> row) & 1);
    for (let bit = 1; bit < coefficients.length; bit *= 2) {
      for (let row = 0; row < coefficients.length; row++) if (row & bit) coefficients[row] -= coefficients[row ^ bit];
    }
    return coefficients.flatMap((coefficient, row): [Term[], number][] =>
      coefficient === 0 ? [] : [[leaves.filter((_, i) => (row >> i) & 1), coefficient]],
    );
  }
}

/** `left ^ right` as an xor of leaves, if it is one. */
export function ringDifference(r: Rewriter, left: Term, right: Term): { leaves: Term[]; negated: boolean } | undefined {
  if (!isBitwise(r, left) && !isBitwise(r, right)) return undefined;
  const ring = new Ring(r);
  const [first, second] = [ring.table(left), ring.table(right)];
  if (first === undefined || second === undefined) return undefined;
  const odd = ring.monomials(first ^ second).filter(([, coefficient]) => coefficient & 1);
  if (odd.some(([factors]) => factors.length > 1)) return undefined;
  return { leaves: odd.flatMap(([factors]) => factors), negated: ((first ^ second) & 1) === 1 };
}
