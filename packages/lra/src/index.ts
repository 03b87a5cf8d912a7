import type { Theory } from '@eos/core';

export function lra(): Theory {
  return { name: 'lra' };
}
