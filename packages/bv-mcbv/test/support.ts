import { type Bool, type Expr, ite } from '@eos/core';
import { exprMaker, Terms } from '@eos/core/theory';
import { type BitVec, bitVec, bitVecValue } from '../src';

export type Random = (bound: number) => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % bound;
  };
}

/** The value by the operators' plain evaluators. */
export function evaluate(root: Expr, env: Record<string, unknown>, known = new Map()) {
  if (!known.has(root)) {
    const { operator, args } = root;
    const values = args.map((arg) => evaluate(arg, env, known));
    const sorts = args.map((arg) => arg.sort);
    known.set(root, operator.definition?.evaluate(values, sorts) ?? operator.value ?? env[operator.name]);
  }
  return known.get(root);
}

export function normalForm(root: Expr) {
  const terms = new Terms();
  const known = new Map();
  const make = (expr: Expr) => {
    if (!known.has(expr)) known.set(expr, terms.make(expr.operator, expr.args.map(make)));
    return known.get(expr);
  };
  return exprMaker(terms)(make(root));
}

/** Every assignment of the variables. */
export function* assignments(variables: readonly BitVec[]) {
  const bits = variables.reduce((sum, { width }) => sum + width, 0);
  for (let code = 0; code < 2 ** bits; code++) {
    let rest = BigInt(code);
    const env = {};
    for (const { operator, width } of variables) {
      env[operator.name] = BigInt.asUintN(width, rest);
      rest >>= BigInt(width);
    }
    yield env;
  }
}

const BINARY =
  'add add add sub sub mul mul and and or or xor xor nand nor xnor udiv urem sdiv srem smod shl lshr ashr'.split(' ');
const ORDERS = 'ult ule ugt uge slt sle sgt sge'.split(' ');
const OVERFLOWS = 'uadd sadd usub ssub umul smul sdiv'.split(' ').map((name) => `${name}Overflows`);

/** Random terms that share subterms, so that rules about repeated arguments fire. */
export class Generator {
  readonly variables: BitVec[];
  private readonly pool: BitVec[] = [];

  constructor(
    private readonly random: Random,
    widths: readonly number[],
  ) {
    this.variables = widths.map((width, i) => bitVec(`v${i}`, width));
  }

  pick<T>(options: readonly T[]) {
    return options[this.random(options.length)];
  }

  constant(width: number) {
    const bit = 1n << BigInt(this.random(width));
    const any = BigInt(this.random(2 ** 24)) * 0x9e3779b97f4a7c15n;
    return bitVecValue(BigInt.asUintN(width, this.pick([0n, 1n, -1n, bit, bit - 1n, -bit, any, any])), width);
  }

  word(width: number, depth: number): BitVec {
    const known = this.pool.filter((word) => word.width === width);
    if (known.length > 0 && this.random(4) === 0) return this.pick(known);
    const word = depth <= 0 ? this.leaf(width) : this.compound(width, depth - 1 - this.random(2));
    this.pool.push(word);
    return word;
  }

  formula(depth: number): Bool {
    const width = this.random(4) > 0 ? this.pick(this.variables).width : 1 + this.random(6);
    const choice = this.random(12);
    if (choice < 2 && depth > 0)
      return this.formula(depth - 1)[this.pick(['and', 'or', 'xor'])](this.formula(depth - 1));
    const name = choice < 7 ? this.pick(['eq', 'eq', 'neq']) : this.pick(choice < 11 ? ORDERS : OVERFLOWS);
    return this.word(width, depth)[name](this.word(width, this.random(depth + 1)));
  }

  private leaf(width: number) {
    if (this.random(4) === 0) return this.constant(width);
    const variable = this.pick(this.variables);
    if (variable.width === width) return variable;
    if (variable.width < width) return variable[this.pick(['zeroExtend', 'signExtend'])](width - variable.width);
    const low = this.random(variable.width - width + 1);
    return variable.extract(low + width - 1, low);
  }

  private compound(width: number, depth: number) {
    const cut = this.random(width);
    const word = (bits = width) => this.word(bits, depth);
    switch (this.random(14)) {
      case 0:
        return word().not();
      case 1:
        return word().neg();
      case 2:
        return ite(this.formula(Math.max(0, depth)), word(), word());
      case 3:
        return ite(this.formula(0), this.constant(width), this.constant(width));
      case 4:
        return cut === 0 ? word(1).repeat(width) : word(cut).concat(word(width - cut));
      case 5:
        return word(width + cut + this.random(2)).extract(cut + width - 1, cut);
      case 6:
        return word(width - cut)[this.pick(['zeroExtend', 'signExtend'])](cut);
      case 7:
        return word()[this.pick(['rotateLeft', 'rotateRight'])](this.random(9));
      default:
        return word()[this.pick(BINARY)](word());
    }
  }
}
