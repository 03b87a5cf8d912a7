import type { Theory } from '@eos/core';
import type { Context, Module, Problem } from '@eos/core/theory';
import { ALL_DIFFERENT, OrderingModule } from './module';
import { boundedDistinct } from './pass';

/** A theory with an engine has its passes skipped on problems without its terms, so the pass is a theory of its own. */
export function distinctTheories(): Theory[] {
  const { theory } = ALL_DIFFERENT;
  const create = (context: Context, problem: Problem): Module => new OrderingModule(context, problem);
  return [
    { name: 'bounded-distinct', passes: [boundedDistinct()] },
    { name: theory, engines: [{ name: 'distinct-order', theory, stage: 1, create }] },
  ];
}
