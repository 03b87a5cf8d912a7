import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** Checks of the built packages and playground. Unlike the tests they need a build first, and the npm registry. */
export default defineConfig({
  root: join(import.meta.dirname, '..'),
  test: { include: ['*/checks/*.check.ts'], testTimeout: 300_000, hookTimeout: 300_000, maxWorkers: 2 },
});
