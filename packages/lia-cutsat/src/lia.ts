import { fragmentOf } from '@eos/arith/theory';
import type { Theory } from '@eos/core';
import type { Context, Module, Problem } from '@eos/core/theory';
import { lra } from '@eos/lra';
import { CutsatModule } from './cutsat/module';
import { finiteDomains } from './passes/finite-domains';
import { iteLifting } from './passes/ite-lifting';
import { IntegerSimplexModule } from './simplex/module';

/** Rates an engine on problems with Int. It can decide those without, but `lra()` does that better. */
function rating(onIntegers: (problem: Problem) => number): (problem: Problem) => number {
  return (problem: Problem): number => {
    const fragment = fragmentOf(problem);
    if (fragment === 'linear-integer') return onIntegers(problem);
    return fragment === 'linear-real' ? 0.1 : 0;
  };
}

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
        rate: rating(() => 3),
        create: (context: Context): Module => new IntegerSimplexModule(context),
      },
      {
        name: 'lia-cutsat',
        theory: 'arith',
        rate: rating(() => 0.5),
        create: (context: Context): Module => new CutsatModule(context),
      },
    ],
  };
}
