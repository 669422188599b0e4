import { FakelogicError } from "../../../operators/errors.js";
import type { Limits } from "../../../operators/limits.js";
import { CR, type Entry, LF, type Splitter, textOrBytes } from "./entry.js";
import { Unfinished } from "./unfinished.js";

const [TAB, SPACE, QUOTE, STAR, COMMA, SLASH, BACKSLASH] = [0x09, 0x20, 0x22, 0x2a, 0x2c, 0x2f, 0x5c];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** What the last byte was a part of. A word is an element such as 12 or true. */
type Within = "code" | "word" | "string" | "escape" | "slash" | "line comment" | "block comment" | "star";
type Expected = "array" | "element" | "comma" | "end";

const MISSING: Readonly<Record<Expected, string>> = {
  array: "An array is expected here.",
  element: "A value is expected here.",
  comma: "A comma is missing before this.",
  end: "More follows the end of the array. Give one array, or one JSON value on each line.",
};

const isSpace = (byte: number): boolean => byte === SPACE || byte === LF || byte === CR || byte === TAB;
const endsWord = (byte: number): boolean => isSpace(byte) || byte === COMMA || byte === CLOSE_BRACKET || byte === SLASH;

/** Gives the elements of one array. It only finds their ends, and leaves what is inside them to the parser. */
export class ElementSplitter implements Splitter {
  line = 1;
  /** The lines of the array's brackets. */
  openedOn: number | undefined;
  closedOn: number | undefined;
  private column = 0;
  private previous = 0;
  private within: Within = "code";
  private expected: Expected = "array";
  /** The brackets that are open in the element. */
  private depth = 0;
  private place: { line: number; column: number } | undefined;
  private readonly unfinished: Unfinished;

  constructor(limits: Limits) {
    this.unfinished = new Unfinished(limits);
  }

  *push(bytes: Uint8Array): Generator<Entry> {
    let start = 0;
    for (let at = 0; at < bytes.length; at += 1) {
      const byte = bytes[at];
      if (this.within === "word" && endsWord(byte)) yield this.finish(bytes.subarray(start, at));
      this.advance(byte);
      if (!this.place) start = at;
      if (this.endsElement(byte)) yield this.finish(bytes.subarray(start, at + 1));
    }
    if (this.place) this.unfinished.keep(bytes.subarray(start));
  }

  *end(): Generator<Entry> {
    // A word may have been cut short, and would still parse. For the rest, the parser says what is missing.
    if (this.place && this.within !== "word") yield this.finish(new Uint8Array());
    if (this.expected !== "end") throw this.failure("A closing ] is missing. The file may have been cut short.");
    if (this.within !== "code" && this.within !== "line comment") throw this.failure(MISSING.end);
  }

  private advance(byte: number): void {
    if (byte === LF || byte === CR) {
      if (byte === CR || this.previous !== CR) this.line += 1;
      this.column = 0;
    } else if (byte < 0x80 || (byte >= 0xc0 && this.expected !== "array")) {
      this.column += byte >= 0xf0 ? 2 : 1;
    }
    this.previous = byte;
  }

  private endsElement(byte: number): boolean {
    const { within } = this;
    if (within === "string") {
      if (byte === BACKSLASH) this.within = "escape";
      else if (byte === QUOTE) this.within = "code";
      // A string that is never closed would take the rest of the file with it.
      return byte === QUOTE ? this.depth === 0 : byte === LF || byte === CR;
    }
    if (within === "code") {
      if (byte === SLASH) this.within = "slash";
      else if (this.place || this.startsElement(byte)) return this.closes(byte);
    } else if (within === "escape") {
      this.within = "string";
    } else if (within !== "word") {
      this.passComment(byte);
    }
    return false;
  }

  private passComment(byte: number): void {
    if (this.within === "slash") {
      if (byte !== SLASH && byte !== STAR && !this.place) throw this.failure(MISSING[this.expected]);
      this.within = byte === SLASH ? "line comment" : byte === STAR ? "block comment" : "code";
    } else if (this.within === "line comment") {
      if (byte === LF || byte === CR) this.within = "code";
    } else {
      this.within = byte === STAR ? "star" : byte === SLASH && this.within === "star" ? "code" : "block comment";
    }
  }

  private startsElement(byte: number): boolean {
    const { expected, line, column } = this;
    if (isSpace(byte) || (expected === "array" && BYTE_ORDER_MARK.includes(byte))) return false;
    if (byte === OPEN_BRACKET && expected === "array") [this.expected, this.openedOn] = ["element", line];
    else if (byte === COMMA && expected === "comma") this.expected = "element";
    else if (byte === CLOSE_BRACKET && (expected === "element" || expected === "comma"))
      [this.expected, this.closedOn] = ["end", line];
    else if (expected === "element" && byte !== COMMA) this.place = { line, column };
    else throw this.failure(MISSING[expected]);
    return this.place !== undefined;
  }

  private closes(byte: number): boolean {
    if (byte === QUOTE) this.within = "string";
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.depth += 1;
    else if (this.depth === 0) this.within = "word";
    else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) return (this.depth -= 1) === 0;
    return false;
  }

  private finish(bytes: Uint8Array): Entry {
    const { line, column } = this.place as NonNullable<typeof this.place>;
    this.place = undefined;
    this.within = "code";
    this.depth = 0;
    this.expected = "comma";
    return { source: textOrBytes(this.unfinished.finish(bytes)), line, column };
  }

  private failure(message: string): FakelogicError {
    return new FakelogicError("ConfigParse", message, { line: this.line, column: Math.max(this.column, 1) });
  }
}
