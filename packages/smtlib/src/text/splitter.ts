import type { Place } from '../errors';
import { isSpace } from './characters';

/** The text of one command and the place where it starts. The text may also be something that is no command. */
export interface Source extends Place {
  readonly text: string;
}

const CODE = 0;
const COMMENT = 59;
const STRING = 34;
const QUOTED = 124;

/** Cuts a stream of chunks into commands, looking at each character once. */
export class Splitter {
  private chunk = '';
  private position = 0;
  /** What earlier chunks held of the unfinished command. */
  private pieces: string[] = [];
  /** Where the unfinished command starts. */
  private place: Place | undefined;
  private start = 0;
  private depth = 0;
  /** `CODE`, or the character that opened the comment, string or symbol being read. */
  private mode = CODE;
  private line = 1;
  /** Relative to the chunk, so negative if the line began in an earlier one. */
  private lineStart = 0;
  /** Where the last carriage return was, relative to the chunk. */
  private lastReturn = -2;

  /** Call this only after `next` has returned undefined. */
  add(chunk: string): void {
    if (this.place !== undefined) this.pieces.push(this.chunk.slice(this.start));
    this.lineStart -= this.chunk.length;
    this.lastReturn -= this.chunk.length;
    this.chunk = chunk;
    this.position = this.start = 0;
  }

  /** The next complete command. Stray text between commands comes out a line at a time. */
  next(): Source | undefined {
    const { chunk } = this;
    let { depth, mode } = this;
    for (let i = this.position; i < chunk.length; i++) {
      const code = chunk.charCodeAt(i);
      if (code === 10 || code === 13) {
        if (depth === 0 && this.place !== undefined) return this.cut(i);
        this.breakLine(code, i);
        if (mode === COMMENT) mode = CODE;
      } else if (mode !== CODE) {
        if (code === mode && mode !== COMMENT) mode = CODE;
      } else if (depth > 0) {
        if (code === 40) depth++;
        else if (code === 41) {
          if (--depth === 0) return this.cut(i + 1);
        } else if (code === COMMENT || code === STRING || code === QUOTED) mode = code;
      } else if (this.place !== undefined) {
        if (code === 40 || code === COMMENT) return this.cut(i);
      } else if (code === COMMENT) mode = COMMENT;
      else if (code === 0xfeff && i === this.lineStart) this.lineStart++;
      else if (!isSpace(code)) {
        this.place = { line: this.line, column: i - this.lineStart + 1 };
        this.start = i;
        if (code === 40) depth = 1;
      }
    }
    this.position = chunk.length;
    this.depth = depth;
    this.mode = mode;
    return undefined;
  }

  /** What is left unfinished at the end of the input. */
  rest(): Source | undefined {
    return this.place === undefined ? undefined : this.cut(this.chunk.length);
  }

  private breakLine(code: number, at: number): void {
    if (code === 13 || this.lastReturn !== at - 1) this.line++;
    if (code === 13) this.lastReturn = at;
    this.lineStart = at + 1;
  }

  private cut(end: number): Source {
    const { line, column } = this.place as Place;
    let text = this.chunk.slice(this.start, end);
    if (this.pieces.length > 0) {
      this.pieces.push(text);
      text = this.pieces.join('');
      this.pieces = [];
    }
    this.place = undefined;
    this.position = end;
    this.depth = 0;
    this.mode = CODE;
    return { text, line, column };
  }
}
