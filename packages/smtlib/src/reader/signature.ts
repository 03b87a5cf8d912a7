import { type Expr, InputError, type Sort, type Theory } from '@eos/core';
import { type Operator, quoteSymbol } from '@eos/core/theory';
import { excerpt, Unsupported } from '../errors';
import { Macros } from '../macros/macros';
import { suggestion } from '../text/suggest';
import { CORE_FUNCTIONS } from './core-syntax';
import { whyMissing } from './missing';
import { ScopedMap } from './scoped-map';
import { Vocabulary } from './vocabulary';

/** What a script's name for a term or a function stands for. One of `expr` and `symbol` at least is set. */
export interface Binding {
  readonly origin: 'declared' | 'defined' | 'named';
  /** The term, if the name takes no arguments. */
  readonly expr: Expr | undefined;
  /** A free symbol, or a macro's. */
  readonly symbol: Operator | undefined;
  /** Set for a name such as `-2` that was declared without bars, so that a model gives it back as it was written. */
  readonly isBare?: boolean;
}

/** What a script's name for a sort stands for. */
export interface SortBinding {
  readonly arity: number;
  /** How many sort symbols one use expands to. */
  readonly cost: number;
  build(parameters: readonly Sort[]): Sort;
}

/** The names that a script can use: those of the theories, and its own, which win. */
export class Signature {
  readonly vocabulary: Vocabulary;
  readonly macros = new Macros();
  readonly terms = new ScopedMap<Binding>();
  readonly sorts = new ScopedMap<SortBinding>();
  /** The scope that new names belong to. */
  depth = 0;
  /** Names whose declarations were not supported, and why. */
  private readonly dropped = new ScopedMap<string>();

  constructor(theories: readonly Theory[]) {
    this.vocabulary = new Vocabulary(theories);
  }

  addTerm(name: string, binding: Binding): void {
    if (this.terms.get(name) !== undefined) throw new InputError(`${show(name)} is already declared`);
    if (Object.hasOwn(CORE_FUNCTIONS, name)) throw new InputError(`${name} is built in, and cannot be declared`);
    this.terms.add(name, binding, this.depth);
  }

  addSort(name: string, binding: SortBinding): void {
    if (this.sorts.get(name) !== undefined) throw new InputError(`the sort ${show(name)} is already declared`);
    if (name === 'Bool') throw new InputError('Bool is built in, and cannot be declared');
    this.sorts.add(name, binding, this.depth);
  }

  /** Remembers that a name's declaration was not supported, so that its uses are not taken for misspellings. */
  drop(name: string, reason: string): void {
    if (this.dropped.get(name) === undefined) this.dropped.add(name, reason, this.depth);
  }

  /** Forgets the names of scopes deeper than `depth`. */
  popTo(depth: number): void {
    this.terms.popTo(depth);
    this.sorts.popTo(depth);
    this.dropped.popTo(depth);
    this.macros.forget();
  }

  /** The error for a name that has no meaning. */
  unknown(kind: 'sort' | 'symbol', name: string, locals: Iterable<string>): InputError {
    const dropped = this.dropped.get(name) ?? this.dropped.get(name.replace(/^is-/, ''));
    if (dropped !== undefined) return new Unsupported(`${show(name)} could not be declared: ${dropped}`);
    const [sorts, functions] = [this.vocabulary.names('sorts'), this.vocabulary.names('functions')];
    const known = kind === 'sort' ? [...this.sorts.names(), ...sorts] : [...this.terms.names(), ...functions];
    const missing = whyMissing(name, (test) => [...sorts, ...functions].some((builtIn) => test.test(builtIn)));
    if (missing !== undefined) return new Unsupported(missing);
    return new InputError(`unknown ${kind} ${show(name)}${suggestion(name, [...locals, ...known])}`);
  }
}

/** A name for a message. */
export function show(name: string): string {
  return excerpt(quoteSymbol(name));
}
