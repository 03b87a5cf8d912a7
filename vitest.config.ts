import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@eos\/([\w-]+)\/theory$/, replacement: `${packages}/$1/src/theory.ts` },
      { find: /^@eos\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,tools,examples}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/seed.ts'],
    testTimeout: 120_000,
    isolate: false,
    typecheck: { include: ['packages/*/test/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
  },
});
