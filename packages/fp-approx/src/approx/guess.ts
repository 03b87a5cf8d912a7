import { type GuessContext, Interpretation, type Term } from '@eos/core/theory';
import { branchAndPrune } from '../intervals/branch';
import { Graph } from '../numeric/graph';
import { LocalSearch } from '../numeric/local-search';
import { asAssignments } from './assignments';
import { type Finding, Refinement } from './framework';
import { isFloatEquation, SmallFloats } from './small-floats';

// In slices of about a millisecond.
const LOCAL_SEARCH_SLICES = 600;
const REPAIR_SLICES = 10;
const REFINEMENT_SLICES = 2500;
/** About what encoding one operation costs: the numeric searches get that long before anything is encoded. */
const HEAD_START_PER_OPERATION = 3;
const LONGEST_HEAD_START = 150;

type Strand = Generator<void, Finding>;

function* limited<Result>(run: Generator<void, Result>, slices: number): Generator<void, Result | undefined> {
  try {
    for (let left = slices; left > 0; left--, yield) {
      const step = run.next();
      if (step.done) return step.value;
    }
    return undefined;
  } finally {
    run.return(undefined as never);
  }
}

/** Interval search, local search and the approximation loop take turns until one finds something or all give up. */
export function* guess(context: GuessContext, formulas: readonly Term[]): Strand {
  const { terms } = context;
  const equations = formulas.filter((formula) => isFloatEquation(terms, formula));
  const graph = new Graph(terms, formulas, asAssignments(terms, equations));
  context.spend(100 * graph.nodes.length);
  const search = new LocalSearch(context, graph);
  const repair = (nearMiss: Interpretation): Generator<void, Interpretation | undefined> =>
    limited(new LocalSearch(context, graph, search.bounds).run(nearMiss), REPAIR_SLICES);
  const refinement = new Refinement(context, new SmallFloats(terms, repair), formulas);
  const operations = graph.nodes.filter((node) => node.mode !== undefined).length;
  const headStart = Math.min(HEAD_START_PER_OPERATION * operations, LONGEST_HEAD_START);
  const strands = new Map<Strand, string>([
    [branchAndPrune(context, graph, search.bounds), 'intervals'],
    [limited(search.run(new Interpretation()), LOCAL_SEARCH_SLICES), 'local search'],
  ]);
  for (let turn = 0; turn <= headStart || strands.size > 0; turn++) {
    if (turn === headStart) strands.set(limited(refinement.run(), REFINEMENT_SLICES), 'approximation');
    for (const [strand, name] of strands) {
      const step = strand.next();
      if (step.value !== undefined) {
        context.count(`fp answers by ${name}`);
        return step.value;
      }
      if (step.done) strands.delete(strand);
      else yield;
    }
  }
  return undefined;
}
