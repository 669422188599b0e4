/** Prepared text is copied in whole words, so a write may touch this many bytes past its end. */
const SLACK = 8;
/** Beyond this length the runtime's encoder beats a loop. */
const SHORT_TEXT = 48;
const BILLION = 1_000_000_000;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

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
  private room: number;

  constructor(size = 1024) {
    this.bytes = allocate(size + SLACK);
    this.view = new DataView(this.bytes.buffer);
    this.room = size;
  }

  reserve(count: number): void {
    if (this.length + count > this.room) this.grow(this.length + count);
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
  }

  /** Copies `count` bytes that `packWords` prepared, starting at word `from`. */
  words(source: Float64Array, from: number, count: number): void {
    this.reserve(count);
    const { view, length } = this;
    const end = length + count;
    for (let at = length; at < end; at += 8) view.setFloat64(at, source[from++], true);
    this.length = end;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    if (text.length > SHORT_TEXT || !this.copyAscii(text)) {
      this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
    }
  }

  /** Writes text as it stands between the quotes of a JSON string. */
  escapedText(text: string): void {
    this.reserve(text.length);
    if (!this.copyAscii(text)) this.text(JSON.stringify(text).slice(1, -1));
  }

  /** Writes a number from 0 to 2^31 - 1 as exactly `width` digits. */
  digits(value: number, width: number): void {
    this.reserve(width);
    const { bytes, length } = this;
    for (let at = length + width - 1; at >= length; at -= 1) {
      const rest = (value / 10) | 0;
      bytes[at] = 48 + value - rest * 10;
      value = rest;
    }
    this.length = length + width;
  }

  number(value: number): void {
    if (value < 0 || !Number.isSafeInteger(value)) return this.text(String(value));
    if (value >= BILLION) {
      const billions = Math.floor(value / BILLION);
      this.number(billions);
      return this.digits((value - billions * BILLION) | 0, 9);
    }
    let width = 1;
    for (let power = 10; power <= value; power *= 10) width += 1;
    this.digits(value | 0, width);
  }

  content(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  toString(): string {
    if (typeof Buffer !== "function") return decoder.decode(this.content());
    return (this.bytes as Buffer).toString(undefined, 0, this.length);
  }

  /** Copies printable ASCII that JSON would not escape, or else writes nothing. */
  private copyAscii(text: string): boolean {
    const { bytes } = this;
    let end = this.length;
    for (let at = 0; at < text.length; at += 1) {
      const code = text.charCodeAt(at);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) return false;
      bytes[end++] = code;
    }
    this.length = end;
    return true;
  }

  private grow(needed: number): void {
    if (needed > this.ceiling) throw new RangeError("A row outgrew its buffer");
    const size = Math.max(needed, this.room * 2);
    const bytes = allocate(size + SLACK);
    bytes.set(this.content());
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.room = size;
  }
}
