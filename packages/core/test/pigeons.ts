import { type Bool, bool, or } from '@eos/core';

/** Clauses that put each pigeon in a hole of its own. */
export function pigeonhole(pigeons: number, holes: number): Bool[] {
  const seats = Array.from({ length: pigeons }, (_, p) =>
    Array.from({ length: holes }, (_, h) => bool(`${p} in ${h}`)),
  );
  return seats.flatMap((own, p) => [
    or(own),
    ...seats.slice(0, p).flatMap((other) => own.map((seat, h) => seat.and(other[h]).not())),
  ]);
}
