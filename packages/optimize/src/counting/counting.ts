import type { Theory } from '@eos/core';
import type { Context, Module } from '@eos/core/theory';
import { distinctTheories } from '../distinct/theories';
import { CountingModule } from './module';
import { THEORY } from './signature';
import { syntax } from './syntax';

/** The theory of `atMost`, `atLeast` and `exactly`. It also speeds up `distinct` on bounded integers. */
export function counting(): Theory {
  const create = (context: Context): Module => new CountingModule(context);
  return {
    name: THEORY,
    includes: distinctTheories(),
    syntax: syntax(),
    engines: [{ name: 'counting-slack', theory: THEORY, create }],
  };
}
