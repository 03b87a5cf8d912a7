/** A random optimization problem in SMT-LIB. The same seed gives the same problem. */
export function problem(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
  const pick = (options) => options[below(options.length)];
  const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const some = (least, most, make) => list(least + below(most - least + 1), make).join(' ');
  const numeral = (size) => `${below(2 * size + 1) - size}`.replace(/^-(.*)/, '(- $1)');

  const kind = ['real', 'int', 'mixed', 'bits', 'soft', 'functions'][seed % 6];
  const sorts = { real: ['Real'], mixed: ['Real', 'Int'], functions: ['Real'], bits: ['(_ BitVec 10)'] }[kind];
  const variables = list(kind === 'soft' ? 0 : 4 + below(4), (i) => [`x${i}`, pick(sorts ?? ['Int'])]);
  const flags = list(kind === 'soft' ? 25 : 4, (i) => `p${i}`);
  const sort = sorts?.[0] ?? 'Int';

  const flag = () => (below(2) ? pick(flags) : `(not ${pick(flags)})`);
  const variable = () => {
    const [name, own] = pick(variables);
    return own === sort ? name : `(to_real ${name})`;
  };
  const leaf = () => {
    if (kind === 'functions' && below(4) === 0) return `(f ${variable()})`;
    if (kind === 'int' && below(15) === 0) return `(${pick(['div', 'mod'])} ${variable()} ${2 + below(4)})`;
    return below(10) === 0 ? `(ite ${flag()} ${variable()} ${variable()})` : variable();
  };
  const word = () => (below(3) ? leaf() : `(_ bv${below(1024)} 10)`);
  const term = () =>
    kind === 'bits'
      ? `(${pick(['bvadd', 'bvsub', 'bvand', 'bvor', 'bvxor'])} ${leaf()} ${word()})`
      : `(+ ${some(1, 3, () => `(* ${numeral(5)} ${leaf()})`)} ${numeral(9)})`;
  const count = () => {
    const size = 3 + below(8);
    const name = pick(['at-most', 'at-least', 'pble', 'pbge', 'pbeq']);
    const indices = name.startsWith('pb')
      ? [2 + below(3 * size), ...list(size, () => 1 + below(6))]
      : [1 + below(size)];
    return `((_ ${name} ${indices.join(' ')}) ${list(size, flag).join(' ')})`;
  };
  const atom = () => {
    if (kind === 'soft' || below(7) === 0) return below(5) === 0 ? count() : flag();
    if (kind === 'bits') return `(${pick(['bvult', 'bvule', 'bvslt', '='])} ${term()} ${word()})`;
    return `(${pick(['<=', '<=', '>=', '>=', '<', '>', '=', 'distinct'])} ${term()} ${numeral(20)})`;
  };
  const clause = (least) => `(or false ${some(least, 3, atom)})`;
  const bounded = kind === 'bits' ? [] : variables.filter(() => below(5) > 0);
  const base = [
    '(declare-fun f (Real) Real)'.repeat(Number(kind === 'functions')),
    ...variables.map(([name, own]) => `(declare-const ${name} ${own})`),
    ...flags.map((name) => `(declare-const ${name} Bool)`),
    ...bounded.map(([name]) => `(assert (<= (- ${below(60)}) ${name} ${below(60)}))`),
    some(8, kind === 'soft' ? 40 : 18, () => `(assert ${clause(kind === 'soft' ? 2 : 1)})`),
  ].join('\n');

  const objectives = list(1 + below(2), (i) => {
    if (kind !== 'soft' && below(5) > 0) {
      const [direction, subject] = [pick(['minimize', 'maximize']), term()];
      return { direction, term: subject, command: `(${direction} ${subject})` };
    }
    const softs = list(kind === 'soft' ? 40 : 10, () => [below(2) ? atom() : clause(1), 1 + below(9)]);
    return {
      direction: 'minimize',
      term: `(+ ${softs.map(([formula, weight]) => `(ite ${formula} 0 ${weight})`).join(' ')})`,
      command: softs.map(([formula, weight]) => `(assert-soft ${formula} :weight ${weight} :id s${i})`).join('\n'),
    };
  });
  return { kind, base, objectives };
}
