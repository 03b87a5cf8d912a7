import { fileURLToPath } from 'node:url';

const packages = fileURLToPath(new URL('../packages', import.meta.url));

/** Resolves the packages to their sources, so that tests and the playground need no build of them. */
export const SOURCE_ALIASES = [
  { find: /^@eos\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
  { find: /^@eos\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
  { find: 'eos-enums', replacement: `${packages}/../examples/enums/src/index.ts` },
];
