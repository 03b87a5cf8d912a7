import { type Expr, InputError, type Sort } from '@eos/core';
import { apply, type Call, type FunctionSyntax, type Operator } from '@eos/core/theory';
import type { Lexer } from '../text/lexer';
import { CORE_FUNCTIONS } from './core-syntax';
import { type Signature, show } from './signature';
import { readIndices, readSort } from './sorts';

/** A function or constant, ready to be applied. */
export interface Head {
  readonly build: FunctionSyntax;
  readonly call: Call;
}

const MOST_CACHED = 50_000;

/** Gives identifiers their meaning. Literals and indexed identifiers are cached, as scripts repeat them a lot. */
export class Identifiers {
  /** The variables of `let` and the parameters of `define-fun`. Those out of scope are undefined. */
  locals = new Map<string, Expr | undefined>();
  /** While a macro is being defined: the terms of earlier commands that it uses. Calls of macros then stay calls. */
  closed: Set<Expr> | undefined;
  private logic = 'ALL';
  private readonly constants = new Map<string, Expr>();
  private readonly indexed = new Map<string, Head>();
  private readonly indexedConstants = new WeakMap<Head, Expr>();

  constructor(private readonly signature: Signature) {}

  setLogic(logic: string): void {
    this.logic = logic;
    this.constants.clear();
  }

  literal(text: string): Expr {
    return this.constants.get(text) ?? remember(this.constants, text, this.signature.vocabulary.literal(text, this.logic));
  }

  /** A symbol that stands alone. */
  atom(name: string, isQuoted: boolean): Expr {
    const local = this.locals.get(name);
    if (local !== undefined) return local;
    const own = this.signature.terms.get(name)?.expr;
    if (own !== undefined) {
      this.closed?.add(own);
      return own;
    }
    if (!isQuoted && name.charCodeAt(0) === 45 && /^-\d+\.?\d*$/.test(name)) return this.literal(name);
    if (name === 'and' || name === 'or') throw new InputError(`${name} is a function, and needs arguments`);
    if (this.signature.terms.get(name) !== undefined) return this.function(name)([], this.signature.vocabulary.plainCall);
    const key = `|${name}`;
    return (
      this.constants.get(key) ??
      remember(this.constants, key, this.function(name)([], this.signature.vocabulary.plainCall))
    );
  }

  /** A symbol that is applied to arguments. A constant of the script's does not hide a theory's function. */
  function(name: string): FunctionSyntax {
    const { terms, vocabulary } = this.signature;
    const own = terms.get(name);
    if (own !== undefined && own.expr === undefined) return (args: Expr[]): Expr => this.call(own.symbol as Operator, args);
    const builtIn = vocabulary.function(name);
    if (builtIn !== undefined) return builtIn;
    if (own === undefined && this.locals.get(name) === undefined) throw this.unknown(name);
    throw new InputError(`${show(name)} is a constant, so it takes no arguments and no parentheses`);
  }

  /** Reads `(_ name index…)` or `(as identifier sort)`, from its `_` or `as`. */
  readCompound(lexer: Lexer): Head {
    if (lexer.at('word') && lexer.text === '_') return this.readIndexed(lexer);
    if (!lexer.acceptWord('as')) throw lexer.expected('a function');
    const { vocabulary } = this.signature;
    let head: Head;
    if (lexer.accept('(')) {
      if (!lexer.at('word') || lexer.text !== '_') throw lexer.expected('_');
      head = this.readIndexed(lexer);
    } else {
      const name = lexer.symbol('a symbol');
      const isOwn = (this.locals.get(name) ?? this.signature.terms.get(name)?.expr) !== undefined;
      const build = (args: Expr[], call: Call): Expr =>
        isOwn && args.length === 0 ? this.atom(name, true) : this.function(name)(args, call);
      head = { build, call: vocabulary.plainCall };
    }
    const sort = readSort(lexer, this.signature);
    lexer.take(')');
    return {
      build: (args: Expr[], call: Call): Expr => this.convert(head.build(args, call), sort, 'this term'),
      call: vocabulary.call(head.call.indices, sort),
    };
  }

  /** A compound identifier that stands alone. */
  readCompoundConstant(lexer: Lexer): Expr {
    const head = this.readCompound(lexer);
    const expr = this.indexedConstants.get(head) ?? head.build([], head.call);
    this.indexedConstants.set(head, expr);
    return expr;
  }

  /** The expression as one of `sort`, or an error about `what`. */
  convert(expr: Expr, sort: Sort, what: string): Expr {
    const converted = this.signature.vocabulary.coerce(expr, sort);
    if (converted.sort.equals(sort)) return converted;
    throw new InputError(`${what} has sort ${expr.sort}, but must have sort ${sort}`);
  }

  private readIndexed(lexer: Lexer): Head {
    const { input, start } = lexer;
    const end = input.indexOf(')', start) + 1;
    const key = input.slice(start, end);
    const known = this.indexed.get(key);
    if (known !== undefined) {
      lexer.seek(end);
      return known;
    }
    lexer.advance();
    const name = lexer.symbol('a symbol');
    const { vocabulary } = this.signature;
    if (Object.hasOwn(CORE_FUNCTIONS, name) || (this.signature.terms.get(name) && !vocabulary.function(name)))
      throw new InputError(`${show(name)} takes no indices`);
    const build = vocabulary.function(name);
    if (build === undefined) throw this.unknown(name);
    const head = { build, call: vocabulary.call(readIndices(lexer), undefined) };
    // Behind a bar or a semicolon, the first parenthesis need not be the end.
    return /[|;]/.test(key) ? head : remember(this.indexed, key, head);
  }

  private call(symbol: Operator, args: Expr[]): Expr {
    const { vocabulary, macros } = this.signature;
    if (args.length === symbol.domain.length) {
      for (let i = 0; i < args.length; i++) args[i] = vocabulary.coerce(args[i], symbol.domain[i]);
    }
    const application = apply(symbol, args);
    return this.closed === undefined && macros.has(symbol) ? macros.expand(symbol, args) : application;
  }

  private unknown(name: string): InputError {
    const locals = [...this.locals].flatMap(([local, expr]) => (expr === undefined ? [] : local));
    return this.signature.unknown('symbol', name, locals);
  }
}

function remember<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size === MOST_CACHED) cache.clear();
  cache.set(key, value);
  return value;
}
