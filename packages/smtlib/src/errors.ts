import { InputError } from '@eos/core';

/** A place in a script. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A command that could not be carried out. Its message is `line:column: reason`. */
export class ScriptError extends InputError implements Place {
  readonly line: number;
  readonly column: number;

  /** @param cause An error other than an `InputError` here means a fault in Eos or in a theory, not in the script. */
  constructor(
    readonly reason: string,
    { line, column }: Place,
    cause?: unknown,
  ) {
    super(`${line}:${column}: ${reason}`, { cause });
    this.line = line;
    this.column = column;
  }
}

/** The script may well be valid, but needs something that this solver lacks. */
export class Unsupported extends InputError {}

/** Any exception as an error at a place. */
export function locate(error: unknown, place: Place): ScriptError {
  if (error instanceof ScriptError) return error;
  const message = error instanceof Error ? error.message : String(error);
  return new ScriptError(error instanceof InputError ? message : `internal error: ${message}`, place, error);
}

/** A piece of the script, cut to a length that suits a message. */
export function excerpt(text: string): string {
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}
