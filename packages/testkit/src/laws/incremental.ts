import { type Assignment, assign, type Bool, type CheckResult, type Expr, type Solver, type Unsat } from '@eos/core';
import type { Script } from '../generate/script';
import { subexpressions } from '../language/exprs';
import { LawFailure } from './law';

/** What the law needs to put questions to solvers. */
export interface Judge {
  readonly steps: number;
  newSolver(): Solver;
  /** The answer of a new solver to a plain problem. */
  decide(formulas: readonly Bool[]): CheckResult['status'];
  count(what: string): void;
}

interface Givens {
  readonly assumptions: Bool[];
  readonly assignments: Assignment[];
}

function equation({ term, value }: Assignment): Bool {
  return term.eq(value);
}

/** Plays a script to one solver, and has new solvers confirm each answer, core and explanation. */
export function checkIncremental(judge: Judge, script: Script): void {
  const solver = judge.newSolver();
  const scopes: { formula: Bool; name?: string }[][] = [[]];
  let givens: Givens = { assumptions: [], assignments: [] };
  let checks = 0;
  for (const [index, { kind, terms, choice }] of script.entries()) {
    const formula = terms[0]?.expr as Bool;
    if (kind === 'assume') givens.assumptions.push(formula);
    else if (kind === 'assign') givens.assignments.push(assign(terms[0].expr, terms[1].expr));
    else if (kind === 'assert') {
      solver.assert(formula);
      scopes.at(-1)?.push({ formula });
    } else if (kind === 'name') {
      solver.assertNamed(`a${index}`, formula);
      scopes.at(-1)?.push({ formula, name: `a${index}` });
    } else if (kind === 'push') {
      solver.push();
      scopes.push([]);
    } else if (kind === 'pop' && scopes.length > 1) {
      solver.pop();
      scopes.pop();
    } else if (kind === 'check') {
      if (choice > 0) interrupt(judge, solver, givens, choice);
      const result = solver.check({ ...givens, steps: judge.steps, minimalCore: index % 4 === 0 });
      new Review(judge, scopes.flat(), givens, ++checks).review(result);
      givens = { assumptions: [], assignments: [] };
    }
  }
}

/** Stops a check early, by a limit or by an abort. */
function interrupt(judge: Judge, solver: Solver, givens: Givens, steps: number): void {
  let polls = 0;
  const signal = {
    get aborted(): boolean {
      return ++polls > 1;
    },
  };
  const { status } = solver.check({ ...givens, steps, signal: steps % 2 === 0 ? signal : undefined });
  if (status === 'unknown') judge.count('checks interrupted and resumed');
}

class Review {
  constructor(
    private readonly judge: Judge,
    private readonly assertions: readonly { formula: Bool; name?: string }[],
    private readonly givens: Givens,
    private readonly ordinal: number,
  ) {}

  review(result: CheckResult): void {
    const { judge, assertions, givens } = this;
    const all = [
      ...assertions.map(({ formula }) => formula),
      ...givens.assumptions,
      ...givens.assignments.map(equation),
    ];
    const fresh = result.status === 'unknown' ? 'unknown' : judge.decide(all);
    if (fresh === 'unknown') {
      judge.count('checks out of steps');
      return;
    }
    if (fresh !== result.status) this.fail(`the answer is ${result.status}, but a new solver says ${fresh}`);
    judge.count('incremental');
    if (result.status === 'unsat') this.reviewBlame(result);
    else if (result.status === 'sat' && !all.every((formula) => result.model.get(formula)))
      this.fail('the model is none');
  }

  private reviewBlame({ core, assumptions, assignments, explanation }: Unsat): void {
    const { judge, assertions, givens } = this;
    const isGiven =
      core.every((name) => assertions.some((assertion) => assertion.name === name)) &&
      assumptions.every((formula) => givens.assumptions.includes(formula)) &&
      assignments.every(({ term }) => givens.assignments.some((given) => given.term === term));
    if (!isGiven) this.fail('something is blamed that is not part of the check');
    const blamed = assertions
      .filter(({ name }) => name === undefined || core.includes(name))
      .map(({ formula }) => formula);
    const equations = assignments.map(equation);
    const refute = (formulas: readonly Bool[], otherwise: string): void => {
      if (judge.decide(formulas) === 'sat') this.fail(otherwise);
    };
    refute(
      [...blamed, ...assumptions, ...equations],
      `the core (${[...core, ...assumptions, ...equations].join(' ')}) is satisfiable`,
    );
    judge.count('cores');
    if (assignments.length === 0) return;
    const symbolsOf = (exprs: Expr[]): unknown[] =>
      subexpressions(exprs).flatMap(({ operator }) => (operator.kind === 'symbol' ? [operator.key] : []));
    const allowed = symbolsOf(givens.assignments.map(({ term }) => term));
    const named = `the explanation ${explanation}`;
    if (!symbolsOf([explanation]).every((key) => allowed.includes(key)))
      this.fail(`${named} is not over the assigned terms`);
    refute([...assertions.map(({ formula }) => formula), ...assumptions, explanation.not()], `${named} is not implied`);
    refute([explanation, ...equations], `${named} is not false under the blamed assignments`);
    judge.count('explanations');
  }

  private fail(why: string): never {
    throw new LawFailure('incremental', `at check ${this.ordinal}, ${why}`);
  }
}
