import { fourDigits, putInteger } from "./digits.js";
import { HALF_PAIR, MARKS } from "./marks.js";

/** Prepared text is copied in whole words, so a write may touch this many bytes past its end. */
const SLACK = 8;
/** Beyond this length the runtime's encoder beats a loop. */
const SHORT_TEXT = 48;
const MILLION = 1_000_000;
const BILLION = 1_000_000_000;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Text that is encoded once, as doubles that each hold eight bytes. */
export interface Packed {
  readonly words: Float64Array;
  readonly size: number;
  readonly marks: number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Node.js's Buffer decodes short text in half the time of TextDecoder. */
function allocate(size: number): Uint8Array {
  return typeof Buffer === "function" ? Buffer.from(new ArrayBuffer(size)) : new Uint8Array(size);
}

/** A growing buffer of UTF-8. A writer reserves room, fills `bytes` from `length` on, and advances `length`. */
export class Sink {
  bytes: Uint8Array;
  view: DataView;
  length = 0;
  /** Growing past this throws, which stops a runaway row. */
  ceiling = Infinity;
  /** The marks of what was written since a writer last cleared them. There may be more, never fewer. */
  marks = 0;
  room: number;

  constructor(size = 1024) {
    this.bytes = allocate(size + SLACK);
    this.view = new DataView(this.bytes.buffer);
    this.room = size;
  }

  reserve(count: number): void {
    if (this.length + count > this.room) this.grow(this.length + count);
  }

  /** Writes an ASCII character. */
  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
    this.marks |= MARKS[code];
  }

  packed({ words, size, marks }: Packed): void {
    this.reserve(size);
    const { view, length } = this;
    for (let word = 0; word < words.length; word += 1) view.setFloat64(length + word * 8, words[word], true);
    this.length = length + size;
    this.marks |= marks;
  }

  text(text: string): void {
    if (text.length <= SHORT_TEXT) return void this.markedText(text);
    this.reserve(text.length * 3);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
    this.marks |= ~HALF_PAIR;
  }

  /** Writes text, and gives its marks. */
  markedText(text: string): number {
    this.reserve(text.length);
    const { bytes, length } = this;
    let marks = 0;
    let at = 0;
    for (; at < text.length; at += 1) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) break;
      marks |= MARKS[code];
      bytes[length + at] = code;
    }
    this.length = length + at;
    if (at < text.length) marks |= this.encodeFrom(text, at);
    this.marks |= marks;
    return marks;
  }

  /** Writes a number from 0 to 2^31 - 1 as exactly `width` digits. */
  digits(value: number, width: number): void {
    this.reserve(width);
    const { bytes, length } = this;
    if (width <= 4 && value < 10_000) this.view.setInt32(length, fourDigits(value) >> (32 - width * 8), true);
    else
      for (let at = length + width - 1; at >= length; at -= 1) {
        const rest = (value / 10) | 0;
        bytes[at] = 48 + value - rest * 10;
        value = rest;
      }
    this.length = length + width;
  }

  /** Writes a number as `String` would. */
  number(value: number): void {
    if (value !== (value & 0x7fffffff)) return this.otherNumber(value);
    this.reserve(10);
    this.length = putInteger(this.view, this.length, value | 0);
  }

  content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  toString(start = 0): string {
    if (typeof Buffer !== "function") return decoder.decode(this.content().subarray(start));
    return (this.bytes as Buffer).toString(undefined, start, this.length);
  }

  private otherNumber(value: number): void {
    if (value < 0) {
      this.byte(MINUS);
      return this.number(-value);
    }
    if (Number.isSafeInteger(value)) {
      const billions = Math.floor(value / BILLION);
      this.number(billions);
      return this.digits((value - billions * BILLION) | 0, 9);
    }
    // No two decimals of up to 15 digits are the same double, so one that gives this double is its shortest form.
    const millionths = Math.round(value * MILLION);
    if (millionths / MILLION !== value || value >= BILLION) return this.text(String(value));
    this.number(value | 0);
    const fraction = (millionths - (value | 0) * MILLION) | 0;
    this.reserve(7);
    const { bytes, view, length } = this;
    view.setInt32(length, fourDigits((fraction / 1000) | 0), true);
    view.setInt32(length + 4, fourDigits(fraction % 1000) >> 8, true);
    bytes[length] = POINT;
    let end = length + 7;
    while (bytes[end - 1] === ZERO) end -= 1;
    this.length = end;
  }

  /** As the runtime's encoder, it writes U+FFFD for half a surrogate pair. */
  private encodeFrom(text: string, at: number): number {
    this.reserve((text.length - at) * 3);
    const { bytes } = this;
    let [end, marks] = [this.length, 0];
    for (; at < text.length; at += 1) {
      let code = text.codePointAt(at) as number;
      if (code < 0x80) {
        marks |= MARKS[code];
        bytes[end++] = code;
        continue;
      }
      if (code >> 11 === 0xd800 >> 11) [code, marks] = [0xfffd, marks | HALF_PAIR];
      if (code > 0xffff) at += 1;
      const following = code < 0x800 ? 1 : code <= 0xffff ? 2 : 3;
      bytes[end++] = (0xff80 >> following) | (code >> (6 * following));
      for (let shift = 6 * following - 6; shift >= 0; shift -= 6) bytes[end++] = 0x80 | ((code >> shift) & 0x3f);
    }
    this.length = end;
    return marks;
  }

  grow(needed: number): void {
    if (needed > this.ceiling) throw new RangeError("A row outgrew its buffer");
    const size = Math.max(needed, this.room * 2);
    const bytes = allocate(size + SLACK);
    bytes.set(this.content());
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.room = size;
  }
}
