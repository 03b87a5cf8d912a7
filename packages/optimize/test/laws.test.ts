import { atLeast, atMost, counting, lra, sat } from '@eos/solver';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { expect, test } from 'vitest';

// The kit tries a function on few arguments, and on so few a counting constraint is mostly rewritten to a clause.
const syntax = {
  functions: {
    majority: (args) => atLeast(2, [args[0], args[1], args[2]]),
    light: ([p, q, r]) =>
      atMost(4, [
        [p, 3],
        [q, 2],
        [r, 2],
        [p?.xor?.(r), 1],
      ]),
  },
};
const theories = [sat(), lra(), { ...counting(), syntax }];
const subject = { theories, sorts: ['Bool'], only: ['majority', 'light'], variables: 7, runs: 25 };

test('counting-slack obeys the module laws', () => {
  const { checked } = checkModuleLaws({ ...subject, engine: 'counting-slack', mayBeVacuous: ['acceptable'] });
  expect(checked.justified).toBeGreaterThan(10);
});

test.each(['counting-slack', 'counting-linear'])('%s obeys the solver laws', (engine) => {
  expect(checkSolverLaws({ ...subject, engine }).checked.planted).toBe(25);
});
