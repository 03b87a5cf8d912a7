import { InputError, type Theory } from '@eos/core';
import { withIncluded } from '@eos/core/theory';

/**
 * The engines to force for the script with a given seed. Each theory goes through its engines among `named`; if none
 * is named, through all of them and the default choice. `default` among the names forces nothing for those theories.
 */
export function lineups(theories: readonly Theory[], named: readonly string[]): (seed: number) => string[] {
  const engines = withIncluded(theories).flatMap((theory) => theory.engines ?? []);
  const names = engines.map(({ name }) => name);
  const unknown = named.find((name) => name !== 'default' && !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`there is no engine ${JSON.stringify(unknown)}; the engines are ${names.join(', ')}`);
  const wheels = [...new Set(engines.map(({ theory }) => theory))].map((theory): string[][] => {
    const all = engines.filter((engine) => engine.theory === theory).map(({ name }) => [name]);
    const chosen = all.filter(([name]) => named.includes(name));
    if (chosen.length > 0) return chosen;
    return named.includes('default') || all.length === 1 ? [[]] : [...all, []];
  });
  // Each wheel turns once more whenever the one before it comes round, so all turn often and all line-ups occur.
  return (seed: number): string[] => {
    let rest = seed;
    let turns = 0;
    return wheels.flatMap((wheel) => {
      turns += rest % wheel.length;
      rest = Math.floor(rest / wheel.length);
      return wheel[turns % wheel.length];
    });
  };
}
