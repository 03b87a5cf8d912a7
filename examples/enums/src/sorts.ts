import { type Bool, Expr, InputError, Sort } from '@eos/core';
import { apply, type Operator, operand, quoteSymbol } from '@eos/core/theory';
import { BEFORE, THEORY } from './signature';

/** An expression whose value is one of the names `Member`, and in whose place such a name may stand. */
export class Enum<Member extends string> extends Expr<Member, Member> {
  /** True when this value is declared before the other. */
  before(other: Enum<Member> | Member): Bool {
    return apply(BEFORE, [this, operand(this.sort, other)]) as Bool;
  }
}

/** Inside the solver, a value is the position of a member. */
class EnumSort<Member extends string> extends Sort<Enum<Member>> {
  readonly size: number;
  override readonly declaration: string;

  constructor(
    name: string,
    private readonly members: readonly Member[],
  ) {
    const declaration = `(declare-enum ${quoteSymbol(name)} (${members.map(quoteSymbol).join(' ')}))`;
    super(THEORY, quoteSymbol(name), declaration);
    this.size = members.length;
    this.declaration = declaration;
  }

  nth(index: number): number {
    return index;
  }

  print(value: number): string {
    return quoteSymbol(this.members[value]);
  }

  override reveal(value: number): Member {
    return this.members[value];
  }

  accept(literal: unknown): number | undefined {
    const index = this.members.indexOf(literal as Member);
    return index < 0 ? undefined : index;
  }

  wrap(operator: Operator, args: readonly Expr[]): Enum<Member> {
    return new Enum(operator, args, this);
  }
}

/** The sort whose values are exactly `members`, in this order. */
export function enumSort<Member extends string>(name: string, members: readonly Member[]): Sort<Enum<Member>> {
  if (members.length === 0) throw new InputError(`the enumeration ${name} needs a member`);
  const repeated = members.find((member, i) => members.indexOf(member) < i);
  if (repeated !== undefined) throw new InputError(`the enumeration ${name} has the member ${repeated} twice`);
  return new EnumSort(name, [...members]);
}
