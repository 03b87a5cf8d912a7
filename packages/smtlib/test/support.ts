import { allTheories } from '@eos/solver';
import { runScript, type ScriptOptions } from '../src';

export const theories = allTheories();

/** The responses to a script, each on one line. */
export function replies(script: string, options: Partial<ScriptOptions> = {}): string[] {
  const texts: string[] = [];
  runScript(script, { theories, ...options, onResponse: ({ text }) => texts.push(text.replace(/\s*\n\s*/g, ' ')) });
  return texts;
}

/** The responses when errors do not end the script. */
export function dialogue(script: string, options: Partial<ScriptOptions> = {}): string[] {
  return replies(script, { continueOnError: true, ...options });
}

/** `holes + 1` pigeons in `holes` holes: unsatisfiable, and hard to prove so. */
export function pigeons(holes: number): string {
  const lines: string[] = [];
  for (let p = 0; p <= holes; p++) {
    const places = Array.from({ length: holes }, (_, h) => `p${p}h${h}`);
    lines.push(...places.map((name) => `(declare-const ${name} Bool)`), `(assert (or ${places.join(' ')}))`);
    for (let q = 0; q < p; q++) lines.push(...places.map((name, h) => `(assert (not (and ${name} p${q}h${h})))`));
  }
  return lines.join('\n');
}
