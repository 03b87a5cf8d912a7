/** Writes the commands of a family's problem of the given size, up to `check-sat`. */
type Family = (size: number) => string[];

function range(size: number): number[] {
  return Array.from({ length: size }, (_, i) => i);
}

function declare(prefix: string, count: number, sort: string): string[] {
  return range(count).map((i) => `(declare-const ${prefix}${i} ${sort})`);
}

function double(decimal: string): string {
  return `((_ to_fp 11 53) RNE ${decimal})`;
}

/** Each link of a chain of equalities goes by one of two routes. Unsatisfiable. */
function diamond(size: number): string[] {
  const route = (i: number, via: string): string => `(and (= at${i} ${via}${i}) (= ${via}${i} at${i + 1}))`;
  return [
    '(set-logic QF_UF) (declare-sort Place 0)',
    ...['at', 'north', 'south'].flatMap((prefix) => declare(prefix, size + 1, 'Place')),
    ...range(size).map((i) => `(assert (or ${route(i, 'north')} ${route(i, 'south')}))`),
    `(assert (distinct at0 at${size}))`,
  ];
}

/** Only a wrapping increment satisfies it. The size is the width. */
function overflow(width: number): string[] {
  return [
    '(set-logic QF_BV)',
    ...declare('word', 2, `(_ BitVec ${width})`),
    `(assert (bvule (bvadd word0 (_ bv1 ${width})) word1)) (assert (bvule word1 word0))`,
  ];
}

/** An unrolled factorial loop cannot give an odd result. Unsatisfiable from size 2 up. */
function factorial(size: number): string[] {
  const step = (i: number): string =>
    `(assert (= product${i + 1} (ite (bvugt left${i} #x00000000) (bvmul product${i} left${i}) product${i})))
(assert (= left${i + 1} (ite (bvugt left${i} #x00000000) (bvsub left${i} #x00000001) left${i})))`;
  return [
    '(set-logic QF_BV)',
    ...['product', 'left'].flatMap((prefix) => declare(prefix, size + 1, '(_ BitVec 32)')),
    '(assert (= product0 #x00000001)) (assert (bvuge left0 #x00000002))',
    ...range(size).map(step),
    `(assert (= (bvurem product${size} #x00000002) #x00000001))`,
  ];
}

/** A proportional-integral controller in doubles, whose output can leave its range after three steps. */
function controller(size: number): string[] {
  const error = (i: number): string => `(fp.sub RNE ${double('20.0')} reading${i})`;
  const output = (i: number): string => `(fp.add RNE ${error(i)} (fp.mul RNE ${double('0.25')} total${i + 1}))`;
  return [
    '(set-logic QF_FP)',
    ...['reading', 'total'].flatMap((prefix) => declare(prefix, size + 1, 'Float64')),
    `(assert (= total0 ${double('0.0')}))`,
    ...range(size).map((i) => `(assert (fp.leq ${double('18.0')} reading${i} ${double('22.0')}))`),
    ...range(size).map((i) => `(assert (= total${i + 1} (fp.add RNE total${i} ${error(i)})))`),
    `(assert (or false ${range(size)
      .map((i) => `(fp.gt (fp.abs ${output(i)}) ${double('3.0')})`)
      .join(' ')}))`,
  ];
}

/** Reads from unrelated arrays, so that no two indices need comparing. Satisfiable. */
function care(size: number): string[] {
  const word = '(_ BitVec 32)';
  const read = (i: number): string => `(select table${i} (bvmul key${i} key${i + 1}))`;
  return [
    '(set-logic QF_ABV)',
    ...declare('table', size + 1, `(Array ${word} ${word})`),
    ...declare('key', size + 2, word),
    ...range(size).map((i) => `(assert (= ${read(i)} ${read(i + 1)}))`),
  ];
}

function equalities(size: number): string[] {
  return [
    '(set-logic QF_UF) (declare-sort Item 0) (declare-fun tag (Item) Item)',
    ...declare('item', size + 1, 'Item'),
    ...range(size).map((i) => `(assert (= (tag item${i}) (tag item${i + 1})))`),
    `(assert (distinct (tag item0) (tag item${size})))`,
  ];
}

function bounds(size: number): string[] {
  return [
    '(set-logic QF_LRA)',
    ...declare('time', size + 1, 'Real'),
    ...range(size).map((i) => `(assert (< time${i} time${i + 1}))`),
    `(assert (<= time${size} time0))`,
  ];
}

function stores(size: number): string[] {
  return [
    '(set-logic QF_AX) (declare-sort Address 0) (declare-sort Word 0) (declare-const spared Address)',
    ...declare('memory', size + 1, '(Array Address Word)'),
    ...declare('address', size, 'Address'),
    ...declare('word', size, 'Word'),
    ...range(size).map((i) => `(assert (= memory${i + 1} (store memory${i} address${i} word${i})))`),
    ...range(size).map((i) => `(assert (distinct spared address${i}))`),
    `(assert (distinct (select memory0 spared) (select memory${size} spared)))`,
  ];
}

export const FAMILIES: ReadonlyMap<string, Family> = new Map(
  Object.entries({ diamond, overflow, factorial, controller, care, equalities, bounds, stores }),
);

export function generate(family: string, size: number): string {
  const commands = FAMILIES.get(family)?.(size);
  if (commands === undefined)
    throw new Error(`there is no family "${family}"; there are ${[...FAMILIES.keys()].join(', ')}`);
  return `${commands.join('\n')}\n(check-sat)\n`;
}
