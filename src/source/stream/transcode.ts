import { FakelogicError } from "../../../operators/errors.js";
import { type Entry, LF, type Splitter } from "./entry.js";

const encoder = new TextEncoder();

/** JSON starts with ASCII, so its first bytes tell the encoding. From a pipe, too few may have arrived. */
function encodingOf(start: Uint8Array, isWhole: boolean): string | undefined {
  const [first, second, third, fourth] = start;
  const isWide = first === 0 || second === 0 || first >= 0xfe;
  if (!isWhole && start.length < (isWide ? 4 : 2)) return undefined;
  if (!isWide) return "utf-8";
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0))
    throw new FakelogicError("ConfigParse", "The source is UTF-32, or not text at all. Save it as UTF-8.");
  return first === 0xff || second === 0 ? "utf-16le" : "utf-16be";
}

/** Turns UTF-16 into UTF-8 for another splitter. Any other bytes pass as they are. */
export class Transcoder implements Splitter {
  private start = new Uint8Array();
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(private readonly inner: Splitter) {}

  get line(): number {
    return this.inner.line;
  }

  push(bytes: Uint8Array): Iterable<Entry> {
    if (this.decoder) return this.decoder.encoding === "utf-8" ? this.inner.push(bytes) : this.pushUtf16(bytes);
    this.start = Uint8Array.from([...this.start, ...bytes]);
    return this.begin(false);
  }

  *end(): Generator<Entry> {
    if (!this.decoder) yield* this.begin(true);
    this.transcode(new Uint8Array(), false);
    yield* this.inner.end();
  }

  private begin(isWhole: boolean): Iterable<Entry> {
    const encoding = encodingOf(this.start, isWhole);
    if (encoding === undefined) return [];
    this.decoder = new TextDecoder(encoding, { fatal: true });
    return this.push(this.start);
  }

  /** Line by line, so that an error is met on its line. */
  private *pushUtf16(bytes: Uint8Array): Generator<Entry> {
    const lineEndBytes = this.decoder?.encoding === "utf-16le" ? 2 : 1;
    for (let start = 0; start < bytes.length;) {
      const lineEnd = bytes.indexOf(LF, start);
      const end = lineEnd === -1 ? bytes.length : lineEnd + lineEndBytes;
      yield* this.inner.push(this.transcode(bytes.subarray(start, end), true));
      start = end;
    }
  }

  private transcode(bytes: Uint8Array, stream: boolean): Uint8Array {
    try {
      return encoder.encode(this.decoder?.decode(bytes, { stream }));
    } catch (cause) {
      throw new FakelogicError("ConfigParse", "The source is broken UTF-16. Save it as UTF-8.", { cause });
    }
  }
}
