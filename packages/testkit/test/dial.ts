import { BoolSort, Expr, InputError, Sort } from '@eos/core';
import { apply, constant, defineOperator, EQUAL, expectSorts, FALSE, Journal, TRUE } from '@eos/core/theory';

/**
 * A small model-constructing theory, with a switch for each way to break it. Its sort has the values 0 to 3, `turn`
 * adds one modulo 4, and `below` compares.
 */
export function dial(fault = 'none') {
  class Dial extends Sort {
    size = 4;
    nth = (index) => index;
    print = (value) => `d${fault === 'ambiguous printing' ? value % 3 : value}`;
    accept = (literal) => ([0, 1, 2, 3].includes(literal) ? literal : undefined);
    wrap = (operator, args) => new Expr(operator, args, this);
  }
  const sort = new Dial('dial', 'Dial');
  const operator = (name, domain, range, evaluate, rewrite) =>
    defineOperator({
      name,
      theory: 'dial',
      sort: (args) => expectSorts(name, args, domain) ?? range,
      evaluate,
      rewrite,
    });
  const turn = operator('turn', [sort], sort, ([value]) => (value + 1) % 4);
  const below = operator(
    'below',
    [sort, sort],
    BoolSort,
    ([left, right]) => left < right,
    (terms, [left, right]) => {
      if (fault === 'bad rewrite' && terms.operator(right) === turn && terms.args(right)[0] === left) return TRUE;
      return left === right ? FALSE : undefined;
    },
  );
  const plain = (build) => (args, call) => {
    if (call.indices.length > 0) throw new InputError('no indices here');
    return build(args);
  };
  const syntax = {
    sorts: { Dial: () => sort },
    functions: { turn: plain((args) => apply(turn, args)), below: plain((args) => apply(below, args)) },
    resolve: (name) => (/^d[0-3]$/.test(name) ? () => constant(sort, Number(name[1])) : undefined),
  };
  const create = (context) => new DialModule(context, { sort, turn, below }, fault);
  return { name: 'dial', syntax, engines: [{ name: 'dial', theory: 'dial', create }], sort, turn, below };
}

class DialModule {
  atoms = new Map();
  /** The literals on the trail. */
  held = [];
  journal = new Journal(() => this.held.pop());
  reasons = new Map();

  constructor(context, signature, fault) {
    Object.assign(this, { context, terms: context.terms, signature, fault });
  }

  claim(term) {
    const { context, terms, signature } = this;
    const operator = terms.operator(term);
    if (terms.sort(term) === signature.sort) {
      if (operator === signature.turn || operator.kind === 'constant') return;
      context.own(term);
      context.subscribe(term);
    } else if (
      operator === signature.below ||
      (operator === EQUAL && terms.sort(terms.args(term)[0]) === signature.sort)
    ) {
      this.atoms.set(
        term,
        [...new Set(terms.args(term).map((arg) => this.base(arg)))].filter((arg) => terms.value(arg) === undefined),
      );
      context.subscribe(term);
    }
  }

  assigned(term) {
    if (!this.atoms.has(term & ~1)) return;
    this.held.push(term);
    this.journal.record(this.context.level, term);
  }

  propagate() {
    const { context, terms, fault } = this;
    for (const [atom, variables] of this.atoms) {
      if (variables.some((variable) => context.value(variable) === undefined)) continue;
      context.evaluate(this.holds(atom) ? atom : atom ^ 1, variables);
    }
    const orders = this.held.filter((literal) => terms.operator(literal) === this.signature.below);
    context.spend(20 * (this.atoms.size + orders.length ** 2));
    for (const first of orders) {
      for (const second of orders) {
        const [[low, middle], [other, high]] = [terms.args(first), terms.args(second)];
        const implied = middle === other ? terms.make(this.signature.below, [low, high]) : TRUE;
        if (context.truth(implied) > 0 || context.inConflict) continue;
        const premises = { 'missing premise': [first], 'premise off the trail': [first, second ^ 1] }[fault];
        this.reasons.set(implied, premises ?? [first, second]);
        context.deduce(implied);
      }
    }
  }

  explain(literal) {
    return this.reasons.get(literal);
  }

  offer(variable) {
    const { context, terms, fault } = this;
    const others = (literal) => this.atoms.get(literal & ~1).filter((other) => other !== variable);
    const units = this.held.filter(
      (literal) =>
        this.atoms.get(literal & ~1).includes(variable) &&
        others(literal).every((other) => context.value(other) !== undefined),
    );
    const heeded = fault === 'unacceptable value' ? units.slice(1) : units;
    const value = [0, 1, 2, 3].find((tried) => heeded.every((literal) => this.holds(literal, variable, tried)));
    if (value !== undefined) return value;
    const values = units
      .flatMap(others)
      .map((other) => terms.equality(other, terms.constant(terms.sort(other), context.value(other))));
    context.lemma([...units, ...(fault === 'invalid lemma' ? [] : values)].map((literal) => literal ^ 1));
    return undefined;
  }

  backtrack(level) {
    if (this.fault !== 'missed undo') this.journal.backtrack(level);
  }

  base(term) {
    return this.terms.operator(term) === this.signature.turn ? this.base(this.terms.args(term)[0]) : term;
  }

  holds(literal, variable, tried) {
    const { terms, context } = this;
    const get = (term) => {
      if (this.base(term) !== term) return (get(terms.args(term)[0]) + 1) % 4;
      return term === variable ? tried : (terms.value(term) ?? context.value(term));
    };
    const [left, right] = terms.args(literal & ~1).map(get);
    return (terms.operator(literal & ~1) === EQUAL ? left === right : left < right) !== Boolean(literal & 1);
  }
}
