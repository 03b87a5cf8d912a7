import type { Theory } from '@eos/core';

export function bv(): Theory {
  return { name: 'bv' };
}
