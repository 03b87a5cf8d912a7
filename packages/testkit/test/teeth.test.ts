import { bv } from '@eos/bv-mcbv';
import { FALSE } from '@eos/core/theory';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import { describe, expect, test } from 'vitest';
import { checkModuleLaws, checkSolverLaws, LawFailure } from '../src/index';
import { dial } from './dial';
import { tampered } from './tampered';

const subject = (theory) => ({
  theories: [sat(), theory],
  engine: 'dial',
  sorts: ['Dial'],
  weights: { below: 6, ite: 0.2 },
  variables: 3,
  atoms: 7,
  runs: 40,
  steps: 200_000,
});

function failureOf(check) {
  try {
    check();
  } catch (error) {
    if (error instanceof LawFailure) return error;
    throw error;
  }
  throw new Error('the fault was not caught');
}

describe('module laws', () => {
  test('a sound module passes, and every law checks something', () => {
    const { checked } = checkModuleLaws({ ...subject(dial()), runs: 40 });
    expect(Object.keys(checked)).toHaveLength(7);
    expect(Math.min(...Object.values(checked))).toBeGreaterThan(50);
  });

  test.each([
    ['bad rewrite', 'rewrites', /\(below x\d \(turn x\d\)\) was rewritten to true/],
    ['ambiguous printing', 'values', /reads back as another value/],
    ['invalid lemma', 'valid', /the lemma .* is false for/],
    ['missing premise', 'valid', /the deduction .* is false for/],
    ['premise off the trail', 'justified', /does not hold the premise/],
    ['unacceptable value', 'acceptable', /was offered for .* which makes .* false/],
    ['missed undo', 'backtracking', /after a backtrack/],
  ])('%s breaks "%s"', (fault, law, reason) => {
    const failure = failureOf(() => checkModuleLaws(subject(dial(fault))));
    expect(failure).toMatchObject({ law, reason: expect.stringMatching(reason) });
    expect(failure.script.length).toBeLessThan(1000);
    expect(runScript(failure.script, { theories: [sat(), dial()] })).not.toContain('error');
  });

  test('ignoring an assignment that is told again breaks "backtracking"', () => {
    const change = (module) => {
      const heard = new Set();
      return {
        assigned(term) {
          if (!heard.has(term)) module.assigned(term);
          // Only a late assignment is told twice without being undone in between.
          if (module.context.levelOf(term) < module.context.level) heard.add(term);
        },
        backtrack(level) {
          for (const term of heard) if (module.context.truth(term) === 0) heard.delete(term);
          module.backtrack(level);
        },
      };
    };
    const failure = failureOf(() => checkModuleLaws({ ...subject(tampered(dial(), { change })), runs: 100 }));
    expect(failure.law).toBe('backtracking');
    expect(failure.script).toMatch(/backtrack to level/);
  });

  test('a wrong evaluation breaks "valid"', () => {
    const intercept = (context) => ({ evaluate: (literal, variables) => context.evaluate(literal & ~1, variables) });
    expect(failureOf(() => checkModuleLaws(subject(tampered(dial(), { intercept })))).law).toBe('valid');
  });

  test('an exception breaks "no crash", and is kept as the cause', () => {
    const change = () => ({ explain: () => [].first.premise });
    expect(failureOf(() => checkModuleLaws(subject(tampered(dial(), { change }))))).toMatchObject({
      law: 'no crash',
      cause: expect.any(TypeError),
    });
  });

  test('a failure names the law and a seed that repeats it', () => {
    const { message, seed, script } = failureOf(() => checkModuleLaws({ ...subject(dial('invalid lemma')), seed: 77 }));
    expect(message).toContain('law "valid" fails (seed 77)');
    expect(message).toContain(script);
    expect(failureOf(() => checkModuleLaws({ ...subject(dial('invalid lemma')), seed })).message).toBe(message);
  });
});

describe('module laws for an encoding into gates', () => {
  const blasting = (intercept) => ({
    theories: [sat(), tampered(bv(), { intercept })],
    engine: 'bv-blast',
    sorts: ['(_ BitVec 3)'],
    only: ['bvadd', 'bvmul', 'bvult'],
    runs: 30,
    mayBeVacuous: ['justified', 'acceptable'],
  });
  const everyNinth = (alter) => (context) => {
    let count = 0;
    return { axiom: (clause) => context.axiom(++count % 9 === 0 ? alter(clause) : clause) };
  };

  test('a clause that is too strong breaks "valid"', () => {
    expect(failureOf(() => checkModuleLaws(blasting(everyNinth((clause) => clause.slice(1))))).law).toBe('valid');
  });

  test('a missing clause breaks "model"', () => {
    expect(failureOf(() => checkModuleLaws(blasting(everyNinth(() => [FALSE ^ 1])))).law).toBe('model');
  });

  test('a law with nothing to check fails unless it is excused', () => {
    const failure = failureOf(() => checkModuleLaws({ ...blasting(), runs: 3, mayBeVacuous: ['justified'] }));
    expect(failure).toMatchObject({ law: 'acceptable', reason: expect.stringContaining('nothing to check') });
  });
});

describe('solver laws', () => {
  const withPass = (run) => subject({ ...dial(), passes: [{ name: 'broken', ...run }] });

  test('a sound module passes', () => {
    const { checked, notes } = checkSolverLaws({ ...subject(dial()), runs: 40 });
    expect(Object.keys(checked)).toEqual(['brute force', 'planted', 'incremental']);
    for (const note of ['sat problems', 'cores', 'explanations', 'checks interrupted and resumed']) {
      expect(notes[note], note).toBeGreaterThan(0);
    }
  });

  test('a wrong refutation breaks "brute force"', () => {
    expect(failureOf(() => checkSolverLaws(subject(dial('invalid lemma')))).law).toBe('brute force');
  });

  test('refuting everything breaks "planted", even where the random problems are all unsatisfiable', () => {
    const options = { ...withPass({ run: () => [FALSE] }), atoms: 60, variables: 1, runs: 1 };
    expect(failureOf(() => checkSolverLaws(options)).law).toBe('planted');
  });

  test('a rival that answers otherwise breaks "engines agree"', () => {
    const theory = dial();
    const create = (context) => ({ claim: () => context.axiom([]) });
    const engines = [...theory.engines, { name: 'naysayer', theory: 'dial', create }];
    expect(failureOf(() => checkSolverLaws(subject({ ...theory, engines }))).law).toBe('engines agree');
  });

  test('a pass that remembers a popped assertion breaks "incremental"', () => {
    const memories = new WeakMap();
    const run = ({ terms, formulas }) => {
      memories.set(terms, [...(memories.get(terms) ?? []), ...formulas]);
      return memories.get(terms);
    };
    const failure = failureOf(() => checkSolverLaws(withPass({ run })));
    expect(failure.law).toBe('incremental');
    expect(failure.script).toContain('(pop 1)');
  });

  test('an outside solver is given scripts that it can read, and is believed', () => {
    const honest = (script) => runScript(script, { theories: [sat(), dial()] });
    expect(
      checkSolverLaws({ ...subject(dial()), runs: 15, outside: honest }).checked['outside solver'],
    ).toBeGreaterThan(10);
    expect(failureOf(() => checkSolverLaws({ ...subject(dial()), outside: () => 'sat\n' })).law).toBe('outside solver');
    expect(failureOf(() => checkSolverLaws({ ...subject(dial()), outside: () => '(error "no")' })).reason).toContain(
      'no answer',
    );
  });
});
