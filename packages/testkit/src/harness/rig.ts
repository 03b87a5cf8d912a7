import { BoolSort, type Theory } from '@eos/core';
import {
  type Engine,
  type Module,
  type Problem,
  type Term,
  type Terms,
  type Value,
  visitSubterms,
} from '@eos/core/theory';
import { LawFailure } from '../laws/law';
import { Assignments } from './assignments';
import { Audit, type Observer } from './audit';
import type { Candidate } from './candidate';
import { type Clause, Clauses, definition } from './clauses';
import { RigContext } from './context';
import type { Vocabulary } from './vocabulary';

/** One module with a trail and clauses around it. It tells the module what a search would, but makes no choices. */
export class Rig {
  readonly terms: Terms;
  readonly trail = new Assignments();
  readonly audit: Audit;
  readonly context: RigContext;
  readonly module: Module;
  /** The positive terms that have come in, arguments first. */
  readonly registered = new Set<Term>([0]);
  readonly owned = new Set<Term>();
  /** Nodes. */
  readonly subscribed = new Set<number>();
  /** Every clause so far, explained deductions included. */
  readonly history: Clause[] = [];
  /** Splits and forced decisions, oldest first. */
  requests: Term[] = [];
  /** Assignments that cannot hold together. */
  conflict: readonly Term[] | undefined;
  /** Set during a final check. */
  candidate: Candidate | undefined;
  /** Whether the module has news to propagate. */
  dirty = false;
  wantsRestart = false;
  private readonly clauses = new Clauses(this.trail);
  private readonly arrivals: Term[] = [];
  private readonly waiting: Clause[] = [];
  /** By node: the level at which the module heard of its assignment. */
  private readonly told = new Map<number, number>();

  constructor(
    readonly theories: readonly Theory[],
    readonly vocabulary: Vocabulary,
    engine: Engine,
    problem: Problem,
    readonly observer: Observer,
  ) {
    this.terms = vocabulary.terms;
    this.audit = new Audit(this);
    this.context = new RigContext(this);
    this.module = engine.create(this.context, problem);
  }

  /** Whether `settle` has nothing to do. */
  get quiet(): boolean {
    const hasNews = this.dirty || this.wantsRestart;
    return this.conflict === undefined && !hasNews && this.arrivals.length + this.waiting.length === 0;
  }

  introduce(term: Term): void {
    if (!this.registered.has(term & ~1)) this.arrivals.push(term);
  }

  addClause(clause: Clause): void {
    for (const literal of clause) this.introduce(literal);
    this.waiting.push(clause);
    this.history.push(clause);
  }

  subscribe(term: Term): void {
    this.introduce(term);
    if (!this.subscribed.has(term >> 1) && this.trail.truth(term) !== 0) this.dirty = true;
    this.subscribed.add(term >> 1);
  }

  request(term: Term): void {
    this.introduce(term);
    if (this.trail.truth(term) === 0) this.requests.push(term);
  }

  /** The oldest request that is still open. */
  takeRequest(): Term | undefined {
    this.requests = this.requests.filter((term) => this.trail.truth(term) === 0);
    return this.requests.shift();
  }

  /** Propagates clauses and the module to a fixpoint. Returns false on a conflict. */
  settle(): boolean {
    while (this.conflict === undefined) {
      this.context.startSlice();
      for (let i = 0; i < this.arrivals.length; i++) this.register(this.arrivals[i]);
      this.arrivals.length = 0;
      for (const clause of this.waiting.splice(0)) this.clauses.add(clause);
      this.conflict ??= this.clauses.propagate();
      this.announce();
      if (this.quiet) return true;
      if (this.wantsRestart && !this.dirty && this.conflict === undefined) {
        this.wantsRestart = false;
        if (this.trail.level > 0) this.backtrack(0);
      }
      if (!this.dirty || this.conflict !== undefined) continue;
      this.dirty = false;
      this.module.propagate?.();
    }
    return false;
  }

  /** Puts an assignment on the trail: a decision if `level` is the next one, and otherwise a late propagation. */
  give(term: Term, level: number, value: Value | undefined = undefined): void {
    this.observer.given?.(term, value, level);
    this.trail.level = Math.max(level, this.trail.level);
    this.trail.assign(term, level, 'given', value);
  }

  /** Decides a literal, or an owned term with the value that the module offers, unless it does something else. */
  decide(term: Term): void {
    if (this.terms.sort(term) === BoolSort) {
      this.give(term, this.trail.level + 1);
      return;
    }
    const value = this.module.offer?.(term, this.trail.cache.get(term));
    if (!this.quiet) return;
    if (value !== undefined) {
      this.give(term, this.trail.level + 1, value);
      this.audit.acceptable(term, value);
    } else if (this.requests.length === 0) {
      throw new LawFailure(
        'acceptable',
        `${this.vocabulary.exprOf(term)} was offered neither a value nor an alternative`,
      );
    }
  }

  backtrack(level: number): void {
    this.audit.explainDeductions();
    this.observer.backtracked?.(level);
    this.trail.backtrack(level);
    this.clauses.backtracked();
    for (const [node, heardAt] of this.told) if (heardAt > level) this.told.delete(node);
    this.conflict = undefined;
    this.requests = [];
    this.dirty = true;
    this.module.backtrack?.(level);
  }

  private register(root: Term): void {
    const { terms, registered } = this;
    const visit = (term: Term): void => {
      registered.add(term);
      const isOffered = !terms.isGate(term) && !terms.isConnective(term);
      this.dirty ||= isOffered;
      if (isOffered && this.module.claim(term) === true) return;
      for (const clause of definition(terms, term)) this.addClause(clause);
    };
    visitSubterms(terms, root, (term) => registered.has(term), visit);
  }

  private announce(): void {
    for (const { term } of this.trail.entries) {
      if (this.conflict !== undefined) return;
      if (!this.subscribed.has(term >> 1) || this.told.has(term >> 1)) continue;
      this.told.set(term >> 1, this.trail.level);
      this.dirty = true;
      this.module.assigned?.(term);
    }
  }
}
