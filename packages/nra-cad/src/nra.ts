import { arith } from '@eos/arith';
import { fragmentOf } from '@eos/arith/theory';
import type { Theory } from '@eos/core';
import type { Context, Engine, Module, Problem } from '@eos/core/theory';
import { CadModule } from './cad/module';
import { syntax } from './syntax';

const cad: Engine = {
  name: 'nra-cad',
  theory: 'arith',
  rate: (problem: Problem): number => (fragmentOf(problem) === 'nonlinear' ? 1 : 0.1),
  create: (context: Context, problem: Problem): Module => new CadModule(context, problem),
};

/** Nonlinear arithmetic over the reals and the integers. */
export function nra(): Theory {
  return { name: 'nra', includes: [arith()], syntax: syntax(), engines: [cad] };
}
