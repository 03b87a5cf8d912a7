import { resolve } from 'node:path';
import { InputError, type Theory } from '@eos/solver';

/** Loads the default export of a file: a theory, or a function that gives one. */
export async function loadTheory(name: string): Promise<Theory> {
  const loaded = (await import(resolve(name))).default;
  const theory = typeof loaded === 'function' ? loaded() : loaded;
  if (typeof theory?.name !== 'string') throw new InputError(`the default export of ${name} is not a theory`);
  return theory;
}
