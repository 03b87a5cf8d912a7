import { resolve } from 'node:path';
import { defineConfig } from 'tsup';
import { writeCodeCache } from './src/write-code-cache';

export default defineConfig(({ outDir = 'dist' }) => ({
  entry: { main: 'src/launch.ts', eos: 'src/main.ts' },
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  // The paths there lead to the libraries' sources, so the command builds without them.
  tsconfig: '../../tsconfig.json',
  noExternal: [/^@eos\//],
  minify: true,
  clean: true,
  onSuccess: async (): Promise<void> => writeCodeCache(resolve(outDir, 'eos.js')),
}));
