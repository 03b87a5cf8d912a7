const start = require('./start.cjs');

const PUZZLE = '4........ ..1..2.67 3.......1 ...68.54. 6..7...8. .5....... ...87.... ..7.....5 .2..931..';

start(async ({ Distinct, Int, Or, Solver }) => {
  async function solve(puzzle) {
    const clues = [...puzzle.replaceAll(' ', '')];
    const cells = clues.map((_, i) => Int.const(`cell${i}`));
    const solver = new Solver();
    solver.add(...cells.map((cell, i) => (clues[i] === '.' ? cell.ge(1).and(cell.le(9)) : cell.eq(Number(clues[i])))));
    const where = (test) => cells.filter((_, i) => test(Math.floor(i / 9), i % 9));
    for (let k = 0; k < 9; k++) {
      solver.add(Distinct(...where((row) => row === k)));
      solver.add(Distinct(...where((_, column) => column === k)));
      solver.add(Distinct(...where((row, column) => row - (row % 3) + Math.floor(column / 3) === k)));
    }
    const solutions = [];
    while (solutions.length < 2 && (await solver.check()) === 'sat') {
      const model = solver.model();
      const values = cells.map((cell) => model.eval(cell));
      solutions.push(values.join(''));
      solver.add(Or(...cells.map((cell, i) => cell.neq(values[i]))));
    }
    return solutions;
  }
  const [solution, another] = await solve(PUZZLE);
  console.log(`unique: ${another === undefined}`);
  console.log(`unique without the first clue: ${(await solve(`.${PUZZLE.slice(1)}`)).length === 1}`);
  console.log(solution.replace(/.{9}/g, '\n$&'));
});
