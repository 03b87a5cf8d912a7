import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { runScript } from '@eos/solver';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';

const root = join(import.meta.dirname, '..');
const scratch = join(import.meta.dirname, '.blocks');
const pages = execFileSync('git', ['ls-files', '*.md', ':!tools/release/api'], { cwd: root, encoding: 'utf8' });

function blocks(language: string) {
  return pages
    .trim()
    .split('\n')
    .flatMap((page) => {
      const found = readFileSync(join(root, page), 'utf8').matchAll(
        new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm'),
      );
      return [...found].map(([, code], index) => ({ page, number: index + 1, code }));
    });
}

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each(blocks('ts'))('program $number of $page runs and prints what it says', async ({ page, number, code }) => {
  const printed: string[] = [];
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed.push(format(...values).trim()));
  onTestFinished(() => log.mockRestore());
  const file = join(scratch, `${page.replace(/\W/g, '-')}-${number}.ts`);
  mkdirSync(scratch, { recursive: true });
  writeFileSync(file, code);
  await import(file);
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm)].map(([, output]) => output);
  expect(printed).toEqual(expect.arrayContaining(promised));
});

test.each(blocks('smt2'))('script $number of $page runs', ({ code }) => {
  expect(runScript(code)).toMatch(/^(sat|unsat)\n(?![\s\S]*\(error)/);
});
