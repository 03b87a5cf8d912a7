import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { defineConfig } from 'tsup';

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
  onSuccess: async (): Promise<void> => {
    // In a process of its own, since a cache fits only the V8 flags that it was made under.
    execFileSync(process.execPath, [resolve(outDir, 'main.js'), '--write-code-cache']);
  },
}));
