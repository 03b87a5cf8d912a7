import { type Generators, printScript, type Script } from '@eos/testkit';
import fc from 'fast-check';
import { type EosRun, type EosSettings, runEos } from './eos';
import type { OutsideSolver } from './outside';

const MOST_SHRINKING_RUNS = 1500;

/** A way in which Eos failed on a script. Faults of one kind are shown once. */
export interface Fault {
  readonly kind: string;
  readonly detail: string;
}

export interface Finding extends Fault {
  readonly script: string;
  readonly settings: EosSettings;
}

type Count = (what: string, amount?: number) => void;

/** Generates scripts, has Eos and an outside solver answer them, and shrinks those on which Eos is at fault. */
export class Campaign {
  readonly counts = new Map<string, number>();
  /** The shortest script that each count of trouble other than a fault applies to. */
  readonly examples = new Map<string, string>();
  private readonly kindsSeen = new Set<string>();

  constructor(
    private readonly generate: Generators,
    private readonly solver: OutsideSolver,
    private readonly arbiter: OutsideSolver | undefined,
    private readonly plainShare: number,
  ) {}

  /** Runs the script with this seed. Returns what it found, unless its kind was found before. */
  async run(seed: number, settings: EosSettings): Promise<Finding | undefined> {
    const cases = (seed * 0.618034) % 1 < this.plainShare ? this.generate.problem() : this.generate.script();
    // Other solvers do not read Eos's abstract values.
    const script = fc
      .sample(cases, { seed, numRuns: 1 })[0]
      .filter(({ terms }) => !terms.some(({ text }) => text.includes('@')));
    const count: Count = (what, amount = 1) => void this.counts.set(what, (this.counts.get(what) ?? 0) + amount);
    count('scripts');
    const fault = await this.judge(script, settings, count);
    if (fault === undefined) return undefined;
    count('faults');
    if (this.kindsSeen.has(fault.kind)) return undefined;
    this.kindsSeen.add(fault.kind);
    return this.shrink(cases, script, settings, fault);
  }

  private async judge(script: Script, settings: EosSettings, count: Count): Promise<Fault | undefined> {
    const text = printScript(script);
    const eos = runEos(text, settings);
    if (eos.error !== undefined)
      return {
        kind: eos.error
          .split('\n')[0]
          .replace(/\(.*|\d+/g, '')
          .slice(0, 80),
        detail: eos.error,
      };
    const trouble = (what: string, remark = ''): void => {
      count(what);
      const example = `; ${settings.engines.join(' ')} ${remark}\n${text}`;
      if (example.length < (this.examples.get(what)?.length ?? Infinity)) this.examples.set(what, example);
    };
    countWork(eos, count);
    const portable = printScript(script, { portable: true });
    const { answers, error } = await this.solver.run(portable);
    if (error !== undefined) trouble(`errors of ${this.solver.name}`, error);
    let agreed = true;
    for (const [index, answer] of eos.answers.entries()) {
      const other = answers[index] ?? 'unknown';
      agreed &&= answer === other && answer !== 'unknown';
      if (answer === 'unknown') trouble('checks over the step limit', `(${this.solver.name} says ${other})`);
      else if (other === 'unknown') count(`checks that ${this.solver.name} left open`);
      else if (answer === other) count(`${answer} checks agreed`);
      else {
        const ruling = (await this.arbiter?.run(portable))?.answers[index] ?? 'nothing';
        const views = `Eos says ${answer}, ${this.solver.name} ${other}, and the arbiter ${ruling}`;
        if (ruling !== answer)
          return { kind: `${answer} against ${other} and ${ruling}`, detail: `at check ${index + 1}, ${views}` };
        trouble('checks where the arbiter sided with Eos', `check ${index + 1}`);
      }
    }
    if (agreed) count('scripts agreed in full');
    return undefined;
  }

  private async shrink(
    cases: fc.Arbitrary<Script>,
    script: Script,
    settings: EosSettings,
    fault: Fault,
  ): Promise<Finding> {
    let best = { script, fault };
    let runs = fault.kind.includes('timed out') ? 0 : MOST_SHRINKING_RUNS;
    for (let improved = true; improved; ) {
      improved = false;
      for (const { value } of cases.shrink(best.script, undefined)) {
        if (runs-- <= 0) break;
        const found = await this.judge(value, settings, () => {});
        if (found?.kind !== fault.kind) continue;
        best = { script: value, fault: found };
        improved = true;
        break;
      }
    }
    return { ...best.fault, script: printScript(best.script), settings };
  }
}

function countWork({ statistics, milliseconds }: EosRun, count: Count): void {
  count('ms in Eos', milliseconds);
  count('conflicts', statistics.conflicts ?? 0);
  if (statistics.decisions > 0) count('scripts that needed decisions');
}
