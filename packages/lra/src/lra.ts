import { arith } from '@eos/arith';
import { fragmentOf } from '@eos/arith/theory';
import type { Theory } from '@eos/core';
import type { Problem } from '@eos/core/theory';
import { SimplexModule } from './simplex/module';

/** Linear real arithmetic. */
export function lra(): Theory {
  return {
    name: 'lra',
    includes: [arith()],
    engines: [
      {
        name: 'lra-simplex',
        theory: 'arith',
        rate: (problem: Problem): number => (fragmentOf(problem) === 'linear-real' ? 1 : 0),
        create: (context) => new SimplexModule(context),
      },
    ],
  };
}
