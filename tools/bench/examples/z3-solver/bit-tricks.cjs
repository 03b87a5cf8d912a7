const start = require('./start.cjs');

function countByHalves(word) {
  const masks = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
  return masks.reduce((fields, mask, i) => fields.and(mask).add(fields.lshr(2 ** i).and(mask)), word);
}

function countByMultiplying(word) {
  const pairs = word.sub(word.lshr(1).and(0x55555555));
  const nibbles = pairs.and(0x33333333).add(pairs.lshr(2).and(0x33333333));
  return nibbles.add(nibbles.lshr(4)).and(0x0f0f0f0f).mul(0x01010101).lshr(24);
}

start(async ({ BitVec, Solver }) => {
  const x = BitVec.const('x', 32);
  async function compare(left, right) {
    const solver = new Solver();
    solver.add(left.neq(right));
    const status = await solver.check();
    if (status === 'sat') return `differ at 0x${solver.model().eval(x).value().toString(16)}`;
    return status === 'unsat' ? 'equal' : 'unknown';
  }
  console.log(`two ways to count bits: ${await compare(countByHalves(x), countByMultiplying(x))}`);
  console.log(`the count modulo 32: ${await compare(countByHalves(x), countByMultiplying(x).and(31))}`);
});
