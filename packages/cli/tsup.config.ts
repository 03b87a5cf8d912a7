import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { defineConfig } from 'tsup';

/**
 * The code cache holds the functions that this script runs: those that every problem needs. Caching the theories too
 * would cost each run more in loading than it saves in compiling.
 */
const WARM_UP = `
  (set-info :source |warm-up|) (set-logic ALL) (set-option :produce-models true)
  (declare-fun p () Bool) (declare-fun q () Bool) (declare-const r Bool) (declare-const s Bool)
  (define-fun odd () Bool (xor p q r s))
  (assert (let ((same (= p q))) (and (or same r (not s)) (=> r (ite p q s)) odd)))
  (check-sat) (get-model)
  (assert (= (xor p r) (xor q s)))
  (check-sat) (exit)`;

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
  async onSuccess(): Promise<void> {
    const env = { ...process.env, EOS_WRITE_CODE_CACHE: '1' };
    execFileSync(process.execPath, [resolve(outDir, 'main.js')], { input: WARM_UP, env });
  },
}));
