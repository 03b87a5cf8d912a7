import type { Term, Value } from '@eos/core/theory';
import { declarations } from '../language/exprs';
import type { Clause } from './clauses';
import type { Vocabulary } from './vocabulary';

/** What happened to a module, as an SMT-LIB script with a scope for each level. It leaves out what concerns gates. */
export class Transcript {
  private readonly lines: { readonly terms: readonly Term[]; write(texts: string[]): string }[] = [];
  private level = 0;

  constructor(private readonly vocabulary: Vocabulary) {}

  note(what: string, terms: readonly Term[] = []): void {
    this.lines.push({ terms, write: (texts: string[]): string => `; ${[what, ...texts].join(' ')}` });
  }

  given(term: Term, value: Value | undefined, level: number): void {
    const sort = this.vocabulary.terms.sort(term);
    const isDecision = level > this.level;
    const remark = isDecision ? `decided at level ${level}` : `propagated at level ${level}`;
    if (isDecision) this.level = level;
    if (isDecision) this.lines.push({ terms: [], write: (): string => '(push 1)' });
    const write = ([text]: string[]): string =>
      `(assert ${value === undefined ? text : `(= ${text} ${sort.print(value)})`}) ; ${value === undefined ? '' : 'offered and '}${remark}`;
    this.lines.push({ terms: [term], write });
  }

  backtracked(level: number): void {
    const text = `(pop ${this.level - level}) ; backtrack to level ${level}`;
    this.level = level;
    this.lines.push({ terms: [], write: (): string => text });
  }

  inferred(kind: string, clause: Clause): void {
    this.note(`${kind}, as a clause:`, clause);
  }

  toString(): string {
    const { vocabulary } = this;
    const shown = this.lines.filter(({ terms }) => terms.every((term) => vocabulary.isUsers(term)));
    const body = shown.map(({ terms, write }) => write(terms.map((term) => String(vocabulary.exprOf(term)))));
    const exprs = shown.flatMap(({ terms }) => terms.map(vocabulary.exprOf));
    return [...declarations(exprs), ...body, '(check-sat)'].join('\n').replaceAll('(push 1)\n', '(push 1) ');
  }
}
