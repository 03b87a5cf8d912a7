import { Rational } from '@eos/arith';
import type { Simplex } from '@eos/lra/theory';

/** A number for δ at which the values still keep their bounds. */
export function chooseInfinitesimal(simplex: Simplex, _: readonly never[]): Rational {
  let infinitesimal = Rational.ONE;
  for (const { variable, point } of simplex.asserted) {
    if (simplex.isInteger[variable] && simplex.values.isIntegral(variable)) continue;
    const { real, delta } = simplex.values.value(variable);
    const gap = real.sub(point.real);
    const drift = delta.sub(Rational.of(point.delta));
    if (gap.sign * drift.sign >= 0) continue;
    while (infinitesimal.compare(gap.div(drift).neg()) >= 0) infinitesimal = infinitesimal.div(Rational.of(2));
  }
  return infinitesimal;
}
