import { format } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';

async function output(load) {
  const printed = [];
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed.push(format(...values)));
  onTestFinished(() => log.mockRestore());
  await load();
  return printed.join('\n').split('\n');
}

test('sudoku', async () => {
  const [unique, withoutClue, , ...rows] = await output(() => import('../src/sudoku'));
  expect([unique, withoutClue]).toEqual(['unique: true', 'unique without the first clue: false']);
  expect(rows.map((row) => [...row].sort().join(''))).toEqual(Array(9).fill('123456789'));
});

test('timetable', async () => {
  const lines = await output(() => import('../src/timetable'));
  expect(lines[0]).toBe('weight of the wishes not met: 15');
  expect(lines.filter((line) => line.includes('maths'))).toHaveLength(15);
});

test('packages', async () => {
  expect(await output(() => import('../src/packages'))).toEqual([
    'install: server 2, charts 2, router 3, logger 2, parser 2, colors 2',
    'conflict: charts 3 needs parser 2-2; router 4 needs parser 3-3; server 3 needs router 4-4; you want charts 3-3; you want server 3-3',
  ]);
});

test('job shop', async () => {
  const [answer, , improvements] = await output(() => import('../src/job-shop'));
  expect(answer).toBe('optimal: 54 hours');
  expect(improvements).toMatch(/ 54$/);
});

test('bit tricks', async () => {
  expect(await output(() => import('../src/bit-tricks'))).toEqual([
    'two ways to count bits: equal',
    'the count modulo 32: differ at 0xffffffff',
  ]);
});
