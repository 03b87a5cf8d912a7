// Bundles the tool with the packages' sources as they are now, and runs it.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const outfile = fileURLToPath(new URL('dist/main.cjs', import.meta.url));
const entry = fileURLToPath(new URL('src/main.ts', import.meta.url));
buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', target: 'node20', logLevel: 'error' });
await import(new URL('dist/main.cjs', import.meta.url));
