import type { Progress, RuleEvent, TrailEntry } from '@eos/solver';

/** What the page asks of the worker. */
export interface Job {
  readonly script: string;
  readonly constructModels: boolean;
  readonly trace: boolean;
}

/** A script's response, in a form that can be sent between threads. */
export type Finding =
  | { readonly kind: 'answer'; readonly status: string; readonly line: number }
  | { readonly kind: 'table'; readonly title: string; readonly header: string[]; readonly rows: string[][] }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'error'; readonly reason: string; readonly line: number; readonly column: number };

export interface Step extends Omit<RuleEvent, 'trail'> {
  readonly trail: readonly TrailEntry[];
}

export type Message =
  | Finding
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'step'; readonly step: Step }
  | { readonly kind: 'done'; readonly milliseconds: number; readonly truncated: boolean };
