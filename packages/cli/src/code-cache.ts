import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The bundle as a function of `require`. V8 ignores a cache that another version of it has made. */
function compile(bundle: string, cachedData?: Buffer): Script {
  return new Script(`(function(require){${readFileSync(bundle, 'utf8')}\n})`, { filename: bundle, cachedData });
}

/** Leaves the bytecode of every function of a CommonJS bundle beside it. */
export function writeCodeCache(bundle: string): void {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString('--no-lazy');
  const script = compile(bundle);
  setFlagsFromString('--lazy');
  writeFileSync(`${bundle}.cache`, script.createCachedData());
}

/** Runs a bundle, from its bytecode if there is any. Such code cannot use `import()`. */
export function runCached(bundle: string): void {
  const cache = `${bundle}.cache`;
  compile(bundle, existsSync(cache) ? readFileSync(cache) : undefined).runInThisContext()(require);
}
