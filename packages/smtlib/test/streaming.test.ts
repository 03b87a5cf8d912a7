import { InputError } from '@eos/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Interpreter, runScript, runScriptAsync, type ScriptResponse } from '../src';
import { pigeons, theories } from './support';

const SCRIPT = `\ufeff; a comment with ( and "\r
(set-logic ALL) (set-option :produce-unsat-cores true) (set-info :source |two\r\nlines ; )|)\r
(declare-sort U 0) (define-sort Byte () (_ BitVec 8)) (declare-fun f (U Real) U) (declare-const u U)
(declare-const |a b| Real) (declare-const b Byte) (define-fun twice ((x Real)) Real (+ x x))
(assert (! (let ((y (twice |a b|))) (< 0.5 y 2)) :named small)) (echo "a ""(""; b")
(push 1) (assert (= ((_ extract 3 0) b) #xf (_ bv15 4))) (check-sat) (get-value (b (f u 1))) (get-model)
(assert (distinct (f (as u U) 1) (f u 1.0))) (check-sat-assuming ((> |a b| 0))) (get-unsat-core) (pop 1)
stray text\r (assert oops) (check-sat-assuming-model (|a b|) (7)) (get-unsat-model-interpolant) (get-info :name) (push`;

const options = { theories, continueOnError: true, steps: 200_000 };

function feedAll(chunks: readonly string[]): ScriptResponse[] {
  const interpreter = new Interpreter(options);
  return [...chunks.flatMap((chunk) => interpreter.feed(chunk)), ...interpreter.end()];
}

const summary = (responses: ScriptResponse[]) => responses.map(({ line, column, text }) => [line, column, text]);

test('responses are structured, and say where their commands start', () => {
  const responses = feedAll([SCRIPT]);
  expect(responses.map(({ kind, line }) => `${kind} ${line}`).join(', ')).toBe(
    'text 6, answer 7, values 7, model 7, answer 8, core 8, error 9, error 10, answer 10, text 10, text 10, error 10',
  );
  expect(responses[3]).toMatchObject({
    definitions: [{ name: 'f' }, { name: 'u' }, { name: '|a b|' }, { sort: '(_ BitVec 8)' }],
  });
  expect(responses[7]).toMatchObject({ column: 2, error: { line: 10, column: 10, reason: 'unknown symbol oops' } });
});

test('chunks may end anywhere', () => {
  const whole = summary(feedAll([SCRIPT]));
  expect(summary(feedAll([...SCRIPT]))).toEqual(whole);
  fc.assert(
    fc.property(fc.array(fc.nat(SCRIPT.length), { maxLength: 30 }), (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), SCRIPT.length];
      expect(summary(feedAll(ends.slice(1).map((end, i) => SCRIPT.slice(ends[i], end))))).toEqual(whole);
    }),
    { numRuns: 30 },
  );
});

test('a command is answered at its closing parenthesis', () => {
  const interpreter = new Interpreter({ theories });
  expect(interpreter.feed('(check-sat')).toEqual([]);
  expect(interpreter.feed(')')).toMatchObject([{ text: 'sat' }]);
  expect(interpreter.feed('(oops) (check-sat)')).toMatchObject([{ kind: 'error' }]);
  expect(interpreter.done).toBe(true);
});

test('mutated scripts give only answers and located errors', () => {
  const tokens = SCRIPT.match(/\s+|[()]|[^\s()]+/g) as string[];
  const place = fc.nat(tokens.length - 1);
  const oddities = ['', '(', ')', '()', '|', '"', '_', '!', 'as', 'let', '#x', '0', '99999999999999999999', '-', '\0'];
  const replacement = fc.constantFrom(...tokens, ...oddities, ...oddities, 'constructor', '__proto__');
  fc.assert(
    fc.property(fc.array(fc.tuple(place, replacement), { minLength: 1, maxLength: 6 }), (edits) => {
      const mutant = [...tokens];
      for (const [at, token] of edits) mutant[at] = token;
      const script = mutant.join('');
      const lines = script.split(/\r\n?|\n/);
      for (const response of feedAll([script])) {
        if (response.kind !== 'error') continue;
        const { cause, line, column } = response.error;
        if (cause !== undefined && !(cause instanceof InputError)) throw cause;
        expect(lines[line - 1].length).toBeGreaterThanOrEqual(column - 1);
        expect(response.text).toMatch(/^\(error "\d+:\d+: (?:[^"\n]|"")+"\)$/);
      }
    }),
    { numRuns: 400 },
  );
});

test('the asynchronous run gives the same output', async () => {
  expect(await runScriptAsync(SCRIPT, options)).toBe(runScript(SCRIPT, options));
});

test('an asynchronous check reports progress, can be aborted, and keeps other text out', async () => {
  const controller = new AbortController();
  const onProgress = () => setTimeout(() => controller.abort());
  const interpreter = new Interpreter({ theories, signal: controller.signal, onProgress });
  const running = interpreter.feedAsync(`${pigeons(14)} (check-sat) (get-info :reason-unknown)`);
  expect(() => interpreter.feed('(exit)')).toThrow(InputError);
  expect((await running).map(({ text }) => text)).toEqual(['unknown', '(:reason-unknown interrupted)']);
});
