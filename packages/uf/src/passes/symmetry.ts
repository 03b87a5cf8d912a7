import { type Batch, conjuncts, EQUAL, OR, type Pass, type Term, type Terms, transformer } from '@eos/core/theory';

/** Each test for a symmetry rebuilds the whole problem. */
const MOST_DOMAINS = 4;
const MOST_CELLS = 64;

/** Variables that may be interchangeable, and the terms that are asserted to equal one of them. */
interface Domain {
  readonly elements: readonly Term[];
  readonly cells: Term[];
}

/**
 * Breaks the symmetry of finite-model problems. They are recognized as by Déharbe, Fontaine, Merz and Woltzenlogel
 * Paleo: clauses `t = c₁ ∨ … ∨ t = cₙ`, in a problem that no permutation of the `cᵢ` changes.
 */
export const symmetry: Pass = {
  name: 'symmetry',
  whole: true,
  early: true,
  run(batch: Batch): readonly Term[] | undefined {
    const { terms } = batch;
    let { formulas } = batch;
    for (const domain of findDomains(batch).slice(0, MOST_DOMAINS)) {
      if (!isSymmetric(terms, formulas, domain.elements)) continue;
      batch.count('broken symmetries');
      formulas = [...formulas, ...leastNumberClauses(terms, domain)];
    }
    return formulas === batch.formulas ? undefined : formulas;
  },
};

function findDomains({ terms, formulas, isFree }: Batch): Domain[] {
  const domains = new Map<string, Domain>();
  for (const formula of formulas) {
    if (terms.operator(formula) !== OR) continue;
    const isEquation = (literal: Term): boolean =>
      (literal & 1) === 0 && terms.operator(literal) === EQUAL && terms.sort(terms.args(literal)[0]).theory === 'uf';
    if (!terms.args(formula).some(isEquation)) continue;
    const literals = disjuncts(terms, terms.args(formula));
    if (!literals.every(isEquation)) continue;
    const equations = literals.map((literal) => terms.args(literal));
    const cell = equations[0].find((side) => equations.every((sides) => sides.includes(side)));
    if (cell === undefined) continue;
    const elements = equations.map(([left, right]) => (left === cell ? right : left)).sort((x, y) => x - y);
    if (!elements.every(isFree)) continue;
    const key = elements.join();
    if (domains.get(key)?.cells.push(cell) === undefined) domains.set(key, { elements, cells: [cell] });
  }
  return [...domains.values()].sort((left, right) => right.elements.length - left.elements.length);
}

function disjuncts(terms: Terms, literals: readonly Term[]): Term[] {
  const negations = literals.map((literal) => literal ^ 1);
  return conjuncts(terms, negations).map((literal) => literal ^ 1);
}

/** A swap and a rotation generate all permutations. Nested disjunctions are flattened, so that their shape is no obstacle. */
function isSymmetric(terms: Terms, formulas: readonly Term[], elements: readonly Term[]): boolean {
  const imageUnder = (cycle: readonly Term[]): ((term: Term) => Term) => {
    const successors = new Map(cycle.map((element, i) => [element, cycle[(i + 1) % cycle.length]]));
    return transformer(terms, (term, args) =>
      terms.operator(term) === OR ? terms.or(flatten(terms, args)) : successors.get(term),
    );
  };
  const normal = new Set(formulas.map(imageUnder([])));
  return [elements.slice(0, 2), elements].map(imageUnder).every((image) => formulas.every((f) => normal.has(image(f))));
}

function flatten(terms: Terms, args: readonly Term[]): Term[] {
  const isSmallOr = (arg: Term): boolean =>
    (arg & 1) === 0 && terms.operator(arg) === OR && terms.args(arg).length < 256;
  return args.some(isSmallOr) ? args.flatMap((arg) => (isSmallOr(arg) ? terms.args(arg) : arg)) : [...args];
}

/**
 * Puts the cells in a row and lets one equal `cₖ₊₁` only if it or an earlier one equals `cₖ`, unless one of those cells
 * mentions either. Swapping the two would otherwise give a model whose row is lexicographically smaller.
 */
function leastNumberClauses(terms: Terms, { elements, cells }: Domain): Term[] {
  // By node: how many terms have it as an argument, and the position of the last element that it mentions.
  const uses = new Int32Array(terms.size);
  const lastMentioned = new Int32Array(terms.size).fill(-1);
  for (const [i, element] of elements.entries()) lastMentioned[element >> 1] = i;
  for (let node = 0; node < terms.size; node++) {
    const args = terms.args(node << 1);
    for (let i = 0; i < args.length; i++) {
      uses[args[i] >> 1]++;
      lastMentioned[node] = Math.max(lastMentioned[node], lastMentioned[args[i] >> 1]);
    }
  }
  const lastOf = (cell: Term): number => lastMentioned[cell >> 1];
  const usesOf = (cell: Term): number => uses[cell >> 1];
  const row = cells.toSorted((x, y) => lastOf(x) - lastOf(y) || usesOf(y) - usesOf(x)).slice(0, MOST_CELLS);
  const clauses: Term[] = [];
  for (const [position, cell] of row.entries()) {
    for (let k = lastOf(cell) + 1; k + 1 < elements.length; k++) {
      const takers = row.slice(0, position + 1).map((earlier) => terms.equal(earlier, elements[k]));
      clauses.push(terms.or([terms.equal(cell, elements[k + 1]) ^ 1, ...takers]));
    }
  }
  return clauses;
}
