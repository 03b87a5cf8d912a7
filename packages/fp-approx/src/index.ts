import type { Theory } from '@eos/core';

export function fp(): Theory {
  return { name: 'fp' };
}
