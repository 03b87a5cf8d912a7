import type { Theory } from '@eos/core';
import type { Context, Module, Problem } from '@eos/core/theory';
import { distinctTheories } from '../distinct/theories';
import { CountingModule } from './module';
import { RelaxingModule } from './relaxation';
import { THEORY } from './signature';
import { syntax } from './syntax';

/** The theory of `atMost`, `atLeast` and `exactly`. It also speeds up `distinct` on bounded integers. */
export function counting(): Theory {
  return {
    name: THEORY,
    includes: distinctTheories(),
    syntax: syntax(),
    engines: [
      {
        name: 'counting-slack',
        theory: THEORY,
        rate: (): number => 1.5,
        create: (context: Context): Module => new CountingModule(context),
      },
      {
        name: 'counting-linear',
        theory: THEORY,
        rate: (problem: Problem): number => (problem.engine('lra-simplex') === undefined ? 0 : 1),
        create: (context: Context, problem: Problem): Module => new RelaxingModule(context, problem),
      },
    ],
  };
}
