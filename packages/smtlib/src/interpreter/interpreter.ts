import { type CheckResult, InputError, type Solver } from '@eos/core';
import { modelReply } from '../commands/model';
import { locate, type ScriptError } from '../errors';
import { quoteString } from '../text/characters';
import { type Source, Splitter } from '../text/splitter';
import { Executor } from './executor';
import type { ScriptOptions } from './options';
import type { Reply, ScriptResponse } from './responses';
import type { CheckRequest } from './session';

/** A check that is waiting to run. */
interface Pending {
  readonly source: Source;
  readonly request: CheckRequest;
}

/** Runs a script that arrives in chunks, which may end anywhere. Each command runs as soon as it is complete. */
export class Interpreter {
  private readonly splitter = new Splitter();
  private readonly executor: Executor;
  private responses: ScriptResponse[] = [];
  private busy = false;

  constructor(private readonly options: ScriptOptions) {
    this.executor = new Executor(options);
  }

  /** The solver that holds the script's assertions. A reset replaces it. */
  get solver(): Solver {
    return this.executor.session.solver;
  }

  /** Whether the script has ended, by `exit`, an error or `end`. Further text is ignored. */
  get done(): boolean {
    return this.executor.exited;
  }

  /** Runs the commands that this chunk completes, and returns their responses. */
  feed(chunk: string): ScriptResponse[] {
    this.accept(chunk);
    try {
      for (let pending = this.nextCheck(); pending !== undefined; pending = this.nextCheck()) {
        const { session } = this.executor;
        let outcome: CheckResult | ScriptError;
        try {
          outcome = session.checker().check(session.checkOptions(pending.request));
        } catch (error) {
          outcome = locate(error, pending.source);
        }
        this.conclude(pending, outcome);
      }
      return this.responses;
    } finally {
      this.busy = false;
    }
  }

  /** Like `feed`, but checks let the event loop run. Wait for it before feeding more. */
  async feedAsync(chunk: string): Promise<ScriptResponse[]> {
    this.accept(chunk);
    try {
      for (let pending = this.nextCheck(); pending !== undefined; pending = this.nextCheck()) {
        const { session } = this.executor;
        let outcome: CheckResult | ScriptError;
        try {
          outcome = await session.checker().checkAsync(session.checkOptions(pending.request));
        } catch (error) {
          outcome = locate(error, pending.source);
        }
        this.conclude(pending, outcome);
      }
      return this.responses;
    } finally {
      this.busy = false;
    }
  }

  /** Ends the script. The response, if any, is the error for a command that was left unfinished. */
  end(): ScriptResponse[] {
    this.accept('');
    this.busy = false;
    const rest = this.splitter.rest();
    if (rest !== undefined && !this.done) this.execute(rest);
    this.executor.exited = true;
    return this.responses;
  }

  private accept(chunk: string): void {
    if (typeof chunk !== 'string') throw new InputError(`a script must be a string, not ${typeof chunk}`);
    if (this.busy) throw new InputError('the interpreter is still running an earlier chunk; wait for it');
    this.busy = true;
    this.responses = [];
    if (!this.done) this.splitter.add(chunk);
  }

  /** Runs commands up to the next check, or as far as the text goes. */
  private nextCheck(): Pending | undefined {
    while (!this.done) {
      const source = this.splitter.next();
      if (source === undefined) break;
      const request = this.execute(source);
      if (request !== undefined) return { source, request };
    }
    return undefined;
  }

  private execute(source: Source): CheckRequest | undefined {
    let outcome: Reply | CheckRequest | undefined;
    try {
      outcome = this.executor.execute(source);
    } catch (error) {
      outcome = this.failure(locate(error, source));
    }
    if (outcome?.kind === 'check') return outcome;
    if (outcome !== undefined) this.respond(source, outcome);
    return undefined;
  }

  private conclude({ source, request }: Pending, outcome: CheckResult | ScriptError): void {
    const { session } = this.executor;
    if (outcome instanceof Error) {
      session.last = undefined;
      this.respond(source, this.failure(outcome));
      return;
    }
    const result = session.conclude(request, outcome);
    this.respond(source, { kind: 'answer', result, text: result.status });
    if (this.options.printModels && result.status === 'sat')
      this.respond(source, modelReply(session.signature, result.model));
  }

  private failure(error: ScriptError): Reply {
    const { file, continueOnError } = this.options;
    if (!continueOnError) this.executor.exited = true;
    const message = file === undefined ? error.message : `${file}:${error.message}`;
    // The message quotes the script, and must stay one line of plain text.
    return { kind: 'error', error, text: `(error ${quoteString(message.replace(/\p{Cc}/gu, '?'))})` };
  }

  private respond({ line, column }: Source, reply: Reply): void {
    const response = { ...reply, line, column, channel: this.executor.session.settings.text(':regular-output-channel') };
    this.responses.push(response);
    this.options.onResponse?.(response);
  }
}
