import type { Theory } from '@eos/core';

export function arrays(): Theory {
  return { name: 'arrays' };
}
