import type { Theory } from '@eos/core';

export function lia(): Theory {
  return { name: 'lia' };
}
