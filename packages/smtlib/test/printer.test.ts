import { assign, type Bool, bitVec, bool, createSolver, real } from '@eos/solver';
import { expect, test } from 'vitest';
import { parseScript, printScript } from '../src';
import { replies, theories } from './support';

const reprint = (script: string) => printScript({ ...parseScript(script, theories), theories });

test('a problem prints with its sorts, scopes and names, and reads back', () => {
  const printed = reprint(`(declare-sort L 1) (declare-sort U 0) (declare-fun f ((L U)) Real) (declare-const l (L U))
    (declare-const unused Int) (assert (let ((y (f l))) (< y (* 2 y)))) (push 2) (assert (! false :named |no way|))
    (check-sat) (get-unsat-core)`);
  expect(printed).toBe(`(set-option :produce-unsat-cores true)
(set-logic ALL)
(declare-sort U 0)
(declare-sort L 1)
(declare-fun l () (L U))
(declare-fun f ((L U)) Real)
(define-fun ?0 () Real (f l))
(assert (< ?0 (* 2.0 ?0)))
(push 2)
(assert (! false :named |no way|))
(check-sat)
`);
  expect(reprint(printed)).toBe(printed);
});

test('names that clash stay apart', () => {
  const solver = createSolver();
  const names = ['true', 'and', '?0', 'x', 'x!1', 'let', '', '-1', '1', 'a;b"(', 'bv1'];
  const shared = real('x').gt(0);
  solver.assert(names.map((name) => bool(name).not().and(shared)));
  solver.assertNamed('x', bitVec('x', 4).eq(3));
  solver.assertNamed('a|b', shared);
  expect(replies(printScript(solver))).toEqual(['sat']);
  expect(printScript(solver).match(/declare-fun/g)).toHaveLength(names.length + 2);
});

test('sharing keeps the script linear, across assertions too', () => {
  const solver = createSolver();
  let formula: Bool = bool('p');
  for (let i = 0; i < 500; i++) {
    formula = formula.or(formula.not());
    solver.assert(formula);
  }
  expect(printScript(solver).length).toBeLessThan(500 * 80);
  expect(replies(printScript(solver))).toEqual(['sat']);
});

test('the check carries assumptions and assignments', () => {
  const [x, p] = [real('x'), bool('p')];
  const solver = createSolver();
  solver.assert(p.implies(x.lt(3)));
  const [assumptions, assignments] = [[p], [assign(x, 5)]];
  const queries = [{ assumptions }, { assignments }, { assumptions, assignments }, { assumptions: [p, x.gt(4)] }];
  expect(queries.flatMap((query) => replies(printScript(solver, query)))).toEqual(['sat', 'sat', 'unsat', 'unsat']);
});
