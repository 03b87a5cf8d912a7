import type { Theory } from '@eos/core';
import type { Context, Module } from '@eos/core/theory';
import { lra } from '@eos/lra';
import { CutsatModule } from './cutsat/module';
import { finiteDomains } from './passes/finite-domains';
import { iteLifting } from './passes/ite-lifting';
import { rateCutsat, rateSimplex } from './rating';
import { IntegerSimplexModule } from './simplex/module';

/** Linear integer and mixed arithmetic. It includes `lra()`. */
export function lia(): Theory {
  return {
    name: 'lia',
    includes: [lra()],
    passes: [finiteDomains(), iteLifting()],
    engines: [
      {
        name: 'lia-simplex',
        theory: 'arith',
        rate: rateSimplex,
        create: (context: Context): Module => new IntegerSimplexModule(context),
      },
      {
        name: 'lia-cutsat',
        theory: 'arith',
        rate: rateCutsat,
        create: (context: Context): Module => new CutsatModule(context),
      },
    ],
  };
}
