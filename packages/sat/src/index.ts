import type { Theory } from '@eos/core';
import type { Propositional, PropositionalHost } from '@eos/core/theory';
import { SatModule } from './module';

/** Propositional logic. Every solver needs it. */
export function sat(): Theory {
  return { name: 'sat', propositional: (host: PropositionalHost): Propositional => new SatModule(host) };
}
