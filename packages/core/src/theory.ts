export type { Context, Module, Subsolver } from './contracts/module';
export {
  CLAUSE_HEADER,
  type ClauseRef,
  type Inprocessor,
  NO_CLAUSE,
  type Propositional,
  type PropositionalHost,
} from './contracts/propositional';
export type { Call, Declared, FunctionSyntax, Index, SExpression, Syntax } from './contracts/syntax';
export { type Batch, type Engine, type GuessContext, type Pass, type Problem, withIncluded } from './contracts/theory';
export { AND, DISTINCT, EQUAL, IMPLIES, ITE, NOT, OR, XOR } from './language/connectives';
export { apply, constant, operand } from './language/expr';
export {
  declareSymbol,
  defineOperator,
  expectAll,
  expectSorts,
  freshSymbol,
  hiddenSymbol,
  type Operator,
  type OperatorDefinition,
  printOperator,
} from './language/operator';
export { quoteSymbol } from './language/quote';
export type { Value, ValueKey } from './language/sort';
export { DECISION, FACT, type Trail } from './search/trail';
export { Interpretation } from './solver/interpretation';
export { interpretationOf, modelOf } from './solver/model';
export { CapacityError } from './support/errors';
export { grow } from './support/grow';
export { Journal } from './support/journal';
export { termEvaluator } from './terms/evaluate';
export { FALSE, type Term, Terms, TRUE } from './terms/store';
export { conjuncts, exprMaker, subterms, transformer, visitSubterms, withArgs } from './terms/traverse';
