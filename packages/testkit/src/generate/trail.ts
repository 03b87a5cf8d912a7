import type { Dice } from './dice';
import { Pool } from './pool';
import { type Sample, type Step, step } from './sample';
import { connect, type Signature } from './signature';

/**
 * What happens to a module, step by step. It gets an atom to `claim`; a literal as a decision (`decide`) or at a lower
 * level (`late`); a request to `offer` a value; a `backtrack`; or all that is needed to `finish` with a final check.
 * `choice` picks the level or the term, modulo the number there are.
 */
export type Trail = readonly Step<'claim' | 'decide' | 'late' | 'offer' | 'backtrack' | 'finish'>[];

const MOVES = [
  { kind: 'decide', weight: 10 },
  { kind: 'late', weight: 3 },
  { kind: 'offer', weight: 4 },
  { kind: 'backtrack', weight: 3 },
  { kind: 'finish', weight: 0.5 },
] as const;

export function randomTrail(signature: Signature, dice: Dice): Trail {
  const pool = new Pool(signature, dice);
  const atoms = pool.atoms(dice.between(2, Math.min(8, signature.subject.atoms ?? 8)));
  const literal = (): Sample => (dice.chance(0.6) ? dice.pick(atoms) : connect('not', dice.pick(atoms)));
  const move = (): Trail[number] => {
    const { kind } = dice.weighted(MOVES);
    return step(kind, kind === 'decide' || kind === 'late' ? [literal()] : [], dice.below(12));
  };
  const claims = atoms.filter(() => dice.chance(0.75)).map((atom) => step('claim', [atom]));
  return [...claims, ...Array.from({ length: dice.between(atoms.length, 3 * atoms.length) }, move), step('finish')];
}
