import type { Limits } from "../../../operators/limits.js";
import { LINE_END } from "../positions.js";
import { CR, type Entry, LF, type Splitter, textOrBytes } from "./entry.js";
import { Unfinished } from "./unfinished.js";

const BLANK_OR_COMMENT = /^\s*($|\/\/)/;
const byteForByte = new TextDecoder("latin1");

/** The lines of bytes that end with a line. Each has its own encoding, so that a stray byte spoils no other. */
function linesOf(bytes: Uint8Array): Entry["source"][] {
  const text = textOrBytes(bytes);
  if (typeof text === "string") return text.split(text.includes("\r") ? LINE_END : "\n").slice(0, -1);
  let start = 0;
  return Array.from(byteForByte.decode(bytes).matchAll(LINE_END), ({ index, 0: lineEnd }) => {
    const line = textOrBytes(bytes.subarray(start, index));
    start = index + lineEnd.length;
    return line;
  });
}

function isBlank(source: Entry["source"]): boolean {
  if (typeof source !== "string") return isBlank(byteForByte.decode(source));
  return source[0] !== "{" && BLANK_OR_COMMENT.test(source);
}

/** Gives each line that is not blank. */
export class LineSplitter implements Splitter {
  line = 1;
  private readonly unfinished: Unfinished;
  private isAfterCr = false;

  constructor(limits: Limits) {
    this.unfinished = new Unfinished(limits);
  }

  *push(bytes: Uint8Array): Generator<Entry> {
    if (bytes.length === 0) return;
    const start = Number(this.isAfterCr && bytes[0] === LF);
    const end = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    this.isAfterCr = bytes.at(-1) === CR;
    if (end > start) {
      for (const source of linesOf(this.unfinished.finish(bytes.subarray(start, end)))) {
        if (!isBlank(source)) yield { source, line: this.line };
        this.line += 1;
      }
    }
    this.unfinished.keep(bytes.subarray(end));
  }

  end(): Iterable<Entry> {
    return this.push(Uint8Array.of(LF));
  }
}
