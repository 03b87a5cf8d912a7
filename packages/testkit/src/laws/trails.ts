import { BoolSort } from '@eos/core';
import type { Engine, Term, Value } from '@eos/core/theory';
import { exprsOf } from '../generate/sample';
import type { Signature } from '../generate/signature';
import type { Trail } from '../generate/trail';
import type { InferenceKind, Observer } from '../harness/audit';
import type { Clause } from '../harness/clauses';
import { OutOfSteps } from '../harness/context';
import { finish, recover } from '../harness/finish';
import { Rig } from '../harness/rig';
import { Surroundings } from '../harness/surroundings';
import { Transcript } from '../harness/transcript';
import { Vocabulary } from '../harness/vocabulary';
import { enginesOf } from '../subject';
import { asFailure, LawFailure } from './law';
import { Validity } from './validity';

/** Plays one trail to a new module, and throws a `LawFailure` if the module breaks a law on the way. */
export class TrailPlayer implements Observer {
  private readonly vocabulary: Vocabulary;
  private readonly transcript: Transcript;
  private readonly validity: Validity;
  private hasBacktracked = false;

  constructor(
    private readonly signature: Signature,
    private readonly engine: Engine,
    private readonly mayBacktrack: boolean,
    private readonly tally: (what: string) => void,
  ) {
    this.vocabulary = new Vocabulary(engine.theory);
    this.transcript = new Transcript(this.vocabulary);
    this.validity = new Validity(signature, this.vocabulary, (what) => this.count(what));
  }

  play(trail: Trail): void {
    try {
      const problem = this.vocabulary.problem(exprsOf(trail), enginesOf(this.signature.subject.theories));
      if (this.engine.rate?.(problem) === 0) this.count('trails that the engine declined');
      else this.playAll(new Rig(this.signature.subject.theories, this.vocabulary, this.engine, problem, this), trail);
    } catch (error) {
      if (error instanceof OutOfSteps) this.count('trails out of steps');
      else throw this.blame(asFailure(error));
    }
  }

  given(term: Term, value: Value | undefined, level: number): void {
    this.transcript.given(term, value, level);
    if (level === 0) this.validity.facts.push(term);
  }

  backtracked(level: number): void {
    this.transcript.backtracked(level);
    this.hasBacktracked = true;
  }

  inferred(kind: InferenceKind, clause: Clause): void {
    this.transcript.inferred(kind, clause);
    this.validity.check(kind, clause);
  }

  count(what: string): void {
    this.tally(what);
    if (this.hasBacktracked && ['justified', 'valid', 'acceptable', 'model'].includes(what)) this.tally('backtracking');
  }

  /** Trails that only grow are played first, so a failure that needs a backtrack is put down to it. */
  private blame({ law, reason, cause }: LawFailure): LawFailure {
    const script = String(this.transcript);
    if (!this.hasBacktracked) return new LawFailure(law, reason, script, undefined, cause);
    return new LawFailure('backtracking', `after a backtrack, "${law}" fails: ${reason}`, script, undefined, cause);
  }

  private playAll(rig: Rig, trail: Trail): void {
    const surroundings = new Surroundings(rig);
    for (const step of trail) {
      for (const { expr } of step.terms) rig.introduce(this.vocabulary.termOf(expr));
      if (step.kind === 'claim') this.transcript.note('claim', [this.vocabulary.termOf(step.terms[0].expr)]);
      if (!recover(rig, this.mayBacktrack)) break;
      if (step.kind !== 'finish') this.move(rig, step);
      else {
        this.transcript.note('all that is open is now assigned, for a final check');
        this.count(`final states: ${finish(rig, surroundings, this.mayBacktrack)}`);
      }
      if (!recover(rig, this.mayBacktrack)) break;
    }
    rig.audit.explainDeductions();
    // Definitions do not depend on the trail, so backtracking is not to blame for them.
    this.hasBacktracked = false;
    this.validity.checkDefinitions();
  }

  private move(rig: Rig, { kind, terms, choice }: Trail[number]): void {
    const { trail } = rig;
    const literal = terms.length === 0 ? undefined : this.vocabulary.termOf(terms[0].expr);
    if (kind === 'claim' || (literal !== undefined && trail.truth(literal) !== 0)) return;
    if (kind === 'backtrack') {
      if (this.mayBacktrack && trail.level > 0) rig.backtrack(trail.level - 1 - (choice % trail.level));
    } else if (kind === 'late') rig.give(literal as Term, trail.level - (choice % (trail.level + 1)));
    else {
      const open = [...rig.owned].filter((term) => trail.truth(term) === 0 && rig.terms.sort(term) !== BoolSort);
      const term = rig.takeRequest() ?? literal ?? open.at(choice % open.length);
      if (term !== undefined) rig.decide(term);
    }
  }
}
