import { BoolSort } from '@eos/core';
import { declarations } from '../language/exprs';
import type { Dice } from './dice';
import { Pool } from './pool';
import { exprsOf, type Sample, type Step, step } from './sample';
import { connect, type Signature } from './signature';

/**
 * A sequence of solver calls. `name` is a named assertion. `assume` and `assign` (a term and its value) hold for the
 * next `check`, whose `choice`, if not 0, is a number of steps after which to interrupt it before it is resumed.
 * A `pop` without an open scope does nothing.
 */
export type Script = readonly Step<'assert' | 'name' | 'push' | 'pop' | 'assume' | 'assign' | 'check'>[];

/** The shapes of problem. `fresh` is the chance that a clause goes on with an atom that no clause has had yet. */
const SHAPES = [
  { weight: 3, units: 0.8, fresh: 0, atoms: 1.6, clausesPerAtom: 1 },
  { weight: 3, units: 0.15, fresh: 0, atoms: 1, clausesPerAtom: 1.6 },
  { weight: 5, units: 0.2, fresh: 0.7, atoms: 1.6, clausesPerAtom: 0.75 },
] as const;

/**
 * Makes assertions over a few atoms. Nearly all clauses agree with one hidden truth assignment, so that what is
 * unsatisfiable is so in the theory, and it takes a search to see it.
 */
class Assertions {
  readonly count: number;
  private readonly literals: Sample[];
  private readonly shape: (typeof SHAPES)[number];
  private next = 0;

  constructor(
    private readonly pool: Pool,
    private readonly dice: Dice,
    usualAtoms: number,
  ) {
    this.shape = dice.weighted(SHAPES);
    const most = Math.ceil(usualAtoms * this.shape.atoms);
    const atoms = pool.atoms(dice.between(Math.ceil(most / 3), most));
    this.literals = atoms.map((atom) =>
      dice.chance(atom.operation?.name === '=' ? 0.3 : 0.5) ? connect('not', atom) : atom,
    );
    this.count = Math.ceil(atoms.length * this.shape.clausesPerAtom);
  }

  readonly anyLiteral = (): Sample => {
    const literal = this.dice.pick(this.literals);
    if (this.dice.chance(0.5)) return literal;
    return literal.operation?.name === 'not' ? literal.args[0] : connect('not', literal);
  };

  formula(): Sample {
    const { dice, shape, pool } = this;
    if (dice.chance(0.03)) return pool.formula(2, this.anyLiteral);
    if (dice.chance(shape.units)) return this.planted();
    const other = (): Sample =>
      dice.chance(shape.fresh) ? this.planted() : pool.formula(dice.chance(0.15) ? 1 : 0, this.anyLiteral);
    return connect('or', this.planted(), ...Array.from({ length: dice.chance(0.8) ? 1 : 2 }, other));
  }

  private planted(): Sample {
    return this.literals[this.next++ % this.literals.length];
  }
}

/** Assertions and one check: the only kind of problem on which all preprocessing runs. */
export function plainScript(signature: Signature, dice: Dice): Script {
  const assertions = new Assertions(new Pool(signature, dice), dice, signature.subject.atoms ?? 12);
  return [...Array.from({ length: assertions.count }, () => step('assert', [assertions.formula()])), step('check')];
}

export function incrementalScript(signature: Signature, dice: Dice): Script {
  const pool = new Pool(signature, dice);
  const assertions = new Assertions(pool, dice, signature.subject.atoms ?? 12);
  const script: Script[number][] = [];
  const [naming, assuming, assigning] = [dice.pick([0, 0.5]), dice.pick([0, 0.5]), dice.pick([0, 0, 0.6])];
  const check = (): void => {
    while (dice.chance(assuming))
      script.push(step('assume', [dice.chance(0.8) ? assertions.anyLiteral() : pool.atom()]));
    while (dice.chance(assigning)) {
      const sort = dice.pick(signature.sorts.length > 1 && dice.chance(0.9) ? signature.sorts.slice(1) : [BoolSort]);
      script.push(step('assign', [dice.chance(0.7) ? pool.variable(sort) : pool.term(sort, 1), pool.value(sort)]));
    }
    script.push(step('check', [], dice.chance(0.3) ? 2 ** dice.between(4, 12) + dice.below(200) : 0));
  };
  let depth = 0;
  for (let left = assertions.count; left > 0; left--) {
    if (dice.chance(2 / assertions.count)) {
      script.push(step('push'));
      depth++;
    }
    script.push(step(dice.chance(naming) ? 'name' : 'assert', [assertions.formula()]));
    if (left > 1 && !dice.chance(2 / assertions.count)) continue;
    check();
    if (depth === 0 || dice.chance(0.4)) continue;
    script.push(step('pop'));
    depth--;
    if (left === 1) check();
  }
  return script;
}

/**
 * The script as SMT-LIB. With `portable`, assumptions and assignments become assertions in a scope of their own,
 * names are dropped and all scopes are closed, which any solver understands.
 */
export function printScript(script: Script, { portable = false }: { readonly portable?: boolean } = {}): string {
  const lines = declarations(exprsOf(script));
  let givens: Script[number][] = [];
  let depth = 0;
  for (const [index, command] of script.entries()) {
    const { kind, terms, choice } = command;
    if (kind === 'assume' || kind === 'assign') givens.push(command);
    else if (kind === 'name' && !portable) lines.push(`(assert (! ${terms[0]} :named a${index}))`);
    else if (kind === 'assert' || kind === 'name') lines.push(`(assert ${terms[0]})`);
    else if (kind === 'check') {
      if (choice > 0 && !portable) lines.push(`; interrupted after ${choice} steps, then resumed`);
      lines.push(...printCheck(givens, portable));
      givens = [];
    } else if (kind === 'push' || depth > 0) {
      lines.push(`(${kind} 1)`);
      depth += kind === 'push' ? 1 : -1;
    }
  }
  if (portable && depth > 0) lines.push(`(pop ${depth})`);
  return lines.join('\n');
}

function printCheck(givens: Script, portable: boolean): string[] {
  const scoped = (formulas: string[], check: string): string[] =>
    formulas.length === 0 ? [check] : ['(push 1)', ...formulas.map((text) => `(assert ${text})`), check, '(pop 1)'];
  const assumed = givens.filter(({ kind }) => kind === 'assume').map(({ terms }) => terms[0].text);
  const assigned = givens.filter(({ kind }) => kind === 'assign').map(({ terms }) => terms);
  if (portable) return scoped([...assumed, ...assigned.map(([term, value]) => `(= ${term} ${value})`)], '(check-sat)');
  if (assigned.length === 0)
    return [assumed.length === 0 ? '(check-sat)' : `(check-sat-assuming (${assumed.join(' ')}))`];
  const column = (i: number): string => assigned.map((pair) => pair[i]).join(' ');
  return scoped(assumed, `(check-sat-assuming-model (${column(0)}) (${column(1)}))`);
}
