import { quoteSymbol } from '@eos/core/theory';

const LONGEST_COMPARED = 100;

/** Edits that turn one word into the other: insertions, deletions, substitutions and swaps of neighbours. */
function distance(left: string, right: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, j) => j);
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (left[i - 1] === right[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[right.length];
}

/** The end of a message that offers the candidate closest to a misspelt name, or nothing if none is close. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_COMPARED) return '';
  let best: string | undefined;
  let least = Math.min(Math.ceil((name.length - 1) / 3), 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best === undefined ? '' : `; did you mean ${quoteSymbol(best)}?`;
}
