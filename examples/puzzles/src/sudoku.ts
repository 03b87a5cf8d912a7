import { createSolver, distinct, type Int, int, models } from '@eos/solver';

const PUZZLE = '4........ ..1..2.67 3.......1 ...68.54. 6..7...8. .5....... ...87.... ..7.....5 .2..931..';

/** The first two solutions, if there are that many. */
function solve(puzzle: string): string[] {
  const clues = [...puzzle.replaceAll(' ', '')];
  const cells = clues.map((_, i) => int(`cell${i}`));
  const solver = createSolver();
  solver.assert(cells.map((cell, i) => (clues[i] === '.' ? cell.between(1, 9) : cell.eq(Number(clues[i])))));
  const where = (test: (row: number, column: number) => boolean): Int[] =>
    cells.filter((_, i) => test(Math.floor(i / 9), i % 9));
  for (let k = 0; k < 9; k++) {
    solver.assert(distinct(where((row) => row === k)));
    solver.assert(distinct(where((_, column) => column === k)));
    solver.assert(distinct(where((row, column) => row - (row % 3) + Math.floor(column / 3) === k)));
  }

  const solutions: string[] = [];
  for (const model of models(solver, cells)) {
    solutions.push(cells.map((cell) => model.get(cell)).join(''));
    if (solutions.length === 2) break;
  }
  return solutions;
}

const [solution, another] = solve(PUZZLE);
console.log(`unique: ${another === undefined}`);
console.log(`unique without the first clue: ${solve(`.${PUZZLE.slice(1)}`).length === 1}`);
console.log(solution.replace(/.{9}/g, '\n$&'));
