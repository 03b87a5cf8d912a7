import { unlessRefused } from '../language/exprs';
import { application, isAbstract, type Sample, type Step } from './sample';
import type { Signature } from './signature';

/** The distinct subterms, largest first. */
function partsOf(roots: readonly Sample[]): Sample[] {
  const parts = new Map(roots.map((root) => [root.text, root]));
  for (const { args } of parts.values()) for (const arg of args) parts.set(arg.text, arg);
  return [...parts.values()].sort((left, right) => right.size - left.size);
}

function same(left: Sample, right: Sample): boolean {
  return left.text === right.text && left.expr.sort.equals(right.expr.sort);
}

function replace(within: Sample, part: Sample, by: Sample): Sample {
  if (same(within, part)) return by;
  if (within.operation === undefined || within.size <= part.size) return within;
  const args = within.args.map((arg) => replace(arg, part, by));
  return application(within.operation, args);
}

/** What a part may shrink to. A constant stays a constant, since some positions take nothing else. */
function simpler(signature: Signature, part: Sample, parts: readonly Sample[]): Sample[] {
  const { sort, operator } = part.expr;
  const ofSort = (samples: readonly Sample[]): Sample[] => samples.filter(({ expr }) => expr.sort.equals(sort));
  const constants = signature
    .constants(sort)
    .slice(0, 2)
    .filter((value) => !isAbstract(value));
  const variables = ofSort(parts).filter(({ size, expr }) => size === 1 && expr.operator.kind === 'symbol');
  if (part.size > 1) return [...ofSort(partsOf(part.args)), ...variables.slice(0, 2), ...constants];
  if (operator.kind === 'symbol') return variables.filter(({ text }) => text < part.text);
  const rank = constants.findIndex(({ text }) => text === part.text);
  return rank < 0 ? constants : constants.slice(0, rank);
}

/** Smaller cases: with steps left out, then with a subterm simplified wherever it occurs, then with smaller choices. */
export function* shrinkSteps<Kind extends string>(
  signature: Signature,
  steps: readonly Step<Kind>[],
): Generator<readonly Step<Kind>[]> {
  for (let length = steps.length >> 1; length > 0; length >>= 1) {
    for (let end = steps.length; end >= length; end -= length) yield steps.toSpliced(end - length, length);
  }
  const parts = partsOf(steps.flatMap(({ terms }) => terms));
  for (const part of parts) {
    for (const by of simpler(signature, part, parts)) {
      const change = (old: Step<Kind>): Step<Kind> => ({ ...old, terms: old.terms.map((t) => replace(t, part, by)) });
      const smaller = unlessRefused(() => steps.map(change));
      if (smaller !== undefined) yield smaller;
    }
  }
  for (const [index, old] of steps.entries()) if (old.choice > 0) yield steps.with(index, { ...old, choice: 0 });
}
