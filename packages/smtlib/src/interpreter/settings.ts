import type { ScriptOptions } from './options';

export type Setting = boolean | number | string;

/** Every option that `set-option` knows. The type of the default is the type of the option. */
const DEFAULTS = {
  ':diagnostic-output-channel': 'stderr',
  ':global-declarations': false,
  ':incremental': true,
  ':interactive-mode': false,
  ':minimal-unsat-cores': false,
  ':print-success': false,
  ':produce-assertions': false,
  ':produce-assignments': false,
  ':produce-models': false,
  ':produce-proofs': false,
  ':produce-unsat-assumptions': false,
  ':produce-unsat-cores': false,
  ':produce-unsat-model-interpolants': false,
  ':random-seed': 0,
  ':regular-output-channel': 'stdout',
  ':reproducible-resource-limit': 0,
  ':timeout': 0,
  ':verbosity': 0,
};

type Keyword<T> = { [K in keyof typeof DEFAULTS]: (typeof DEFAULTS)[K] extends T ? K : never }[keyof typeof DEFAULTS];

/** The values of a script's options. */
export class Settings extends Map<string, Setting> {
  constructor({ seed = 0, minimalCore = false }: ScriptOptions) {
    super(Object.entries({ ...DEFAULTS, ':random-seed': seed, ':minimal-unsat-cores': minimalCore }));
  }

  flag(keyword: Keyword<boolean>): boolean {
    return this.get(keyword) as boolean;
  }

  count(keyword: Keyword<number>): number {
    return this.get(keyword) as number;
  }

  text(keyword: Keyword<string>): string {
    return this.get(keyword) as string;
  }
}
