import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

export function cachePath(bundle: string): string {
  return `${bundle}.cache`;
}

/** A CommonJS bundle as a function of `require`. V8 ignores a cache that another version of it has made. */
export function compile(bundle: string, cachedData?: Buffer): Script {
  return new Script(`(function(require){${readFileSync(bundle, 'utf8')}\n})`, { filename: bundle, cachedData });
}
