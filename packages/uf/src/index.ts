import type { Theory } from '@eos/core';

export function uf(): Theory {
  return { name: 'uf' };
}
