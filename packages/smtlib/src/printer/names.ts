import type { Theory } from '@eos/core';
import { quoteSymbol, withIncluded } from '@eos/core/theory';
import { Vocabulary } from '../reader/vocabulary';

/** Hands out names that differ from each other and from those of the theories. */
export class Names {
  private readonly vocabulary: Vocabulary;
  private readonly taken = new Set<string>();
  /** The last suffix tried for each name. */
  private readonly suffixes = new Map<string, number>();

  constructor(theories: readonly Theory[]) {
    this.vocabulary = new Vocabulary(withIncluded(theories));
  }

  reserve(name: string): void {
    this.taken.add(name);
  }

  /** The wanted name if it is free, and otherwise the first free one of `name!1`, `name!2`…, as SMT-LIB text. */
  claim(wanted: string): string {
    const stem = wanted.replace(/[|\\\r]/g, '_');
    let suffix = this.suffixes.get(stem) ?? 0;
    let name = stem;
    while (this.taken.has(name) || this.vocabulary.function(name) || this.vocabulary.form(name))
      name = `${stem}!${++suffix}`;
    this.suffixes.set(stem, suffix);
    this.taken.add(name);
    return quoteSymbol(name);
  }
}
