import type { Theory } from '@eos/core';

export function nra(): Theory {
  return { name: 'nra' };
}
