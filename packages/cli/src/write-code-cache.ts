import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { cachePath, compile } from './code-cache';

/** A step of the build: leaves the bytecode of every function of a bundle beside it. */
export function writeCodeCache(bundle: string): void {
  setFlagsFromString('--no-lazy');
  const script = compile(bundle);
  // A cache fits only the flags that it was made under.
  setFlagsFromString('--lazy');
  writeFileSync(cachePath(bundle), script.createCachedData());
}
