import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = join(import.meta.dirname, '../../..');

export interface Package {
  readonly name: string;
  readonly folder: string;
  /** The base names of its entry files; none for the command. */
  readonly entries: readonly string[];
}

export const PACKAGES: Package[] = readdirSync(join(ROOT, 'packages')).map((name) => {
  const folder = join(ROOT, 'packages', name);
  const { exports = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return { name, folder, entries: Object.keys(exports).map((entry) => (entry === '.' ? 'index' : entry.slice(2))) };
});

/** Returns the command's output. Throws if it fails, or if it has not exited by itself in time. */
export function run(cwd: string, command: string, args: readonly string[], seconds = 280): string {
  // What pnpm tells its scripts would mislead npm.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_|pnpm_|NODE_PATH)/.test(name) || /registry|cache|cafile/.test(name),
    ),
  );
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: seconds * 1000,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? `status ${status}`}\n${stdout}${stderr}`);
  return stdout;
}

/** An empty project outside the checkout, removed after the calling file's checks. */
export function emptyProject(): string {
  const folder = mkdtempSync(join(tmpdir(), 'eos-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function install(project: string, sources: readonly string[]): void {
  run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...sources]);
}

export function node(project: string, type: 'module' | 'commonjs', program: string): string {
  return run(project, process.execPath, [`--input-type=${type}`, '-e', program], 60).trim();
}
