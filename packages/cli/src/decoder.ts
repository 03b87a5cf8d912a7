import { isUtf8 } from 'node:buffer';

type Encoding = 'utf8' | 'utf16le' | 'utf16be';

/** Without a byte-order mark, the zero byte of the first character gives UTF-16 away. */
function detect(first: number, second: number): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf16be' : 'utf8';
}

/** How many bytes the UTF-8 sequence has that starts with this one. */
function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Where the bytes end, but for a last UTF-8 sequence that is not yet whole. */
function wholeEnd(bytes: Buffer): number {
  for (let i = bytes.length - 1; i >= 0 && i >= bytes.length - 3 && bytes[i] >= 0x80; i--) {
    if (bytes[i] >= 0xc0) return i + sequenceLength(bytes[i]) > bytes.length ? i : bytes.length;
  }
  return bytes.length;
}

/** UTF-8, in which any byte that is not part of a valid sequence is Latin-1. */
function decodeMixed(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g, (text) => {
      const sequence = Buffer.from(text, 'latin1');
      return isUtf8(sequence) ? sequence.toString('utf8') : text;
    });
}

/** Turns chunks of UTF-8, UTF-16 or Latin-1 into text. The result does not depend on where the chunks end. */
export class Decoder {
  private encoding: Encoding | undefined;
  private held: Buffer = Buffer.alloc(0);

  decode(chunk: Buffer): string {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    if (bytes.length >= 2) this.encoding ??= detect(bytes[0], bytes[1]);
    const end = this.encoding === 'utf8' ? wholeEnd(bytes) : bytes.length & ~1;
    this.held = Buffer.from(bytes.subarray(end));
    const whole = bytes.subarray(0, end);
    if (this.encoding === 'utf8') return decodeMixed(whole);
    return (this.encoding === 'utf16be' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
  }

  /** What is left at the end of the input. */
  end(): string {
    return this.held.toString('latin1');
  }
}
