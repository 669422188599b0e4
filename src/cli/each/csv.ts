import { CsvError, type Options, parse } from "csv-parse/sync";
import { FakelogicError } from "../../../operators/errors.js";
import type { Limits } from "../../../operators/limits.js";
import { limitExceeded } from "../../../operators/limits.js";
import { quoteName } from "../../../operators/value/describe.js";
import { type JsonObject, setMember } from "../../../operators/value/json.js";
import { decodeWindows1252 } from "../../source/decode.js";
import { LINE_END } from "../../source/positions.js";
import { CR, type Entry, LF, type Splitter, textOrBytes } from "../../source/stream/entry.js";
import { Unfinished } from "../../source/stream/unfinished.js";

type Cells = (string | null)[];

/** Where two are as frequent, the first wins, since a name more often holds a comma. */
const SEPARATORS = ["\t", ";", ","];
const STRAY_QUOTE =
  'A quoted cell starts on this line, and does not end where a cell ends. Close it, and put every cell of this row that holds a quote in quotes, with that quote as "".';

const JOINED_ROWS =
  "A quote on this line seems to join it with the next rows. Export the file with quoting, or as CSV.";

const countLineEnds = (text: string): number => text.match(LINE_END)?.length ?? 0;

function separatorOf(header: string): string {
  const bare = header.replace(/"[^"]*"/g, "");
  const counts = SEPARATORS.map((separator) => bare.split(separator).length - 1);
  if (counts.some(Boolean)) return SEPARATORS[counts.indexOf(Math.max(...counts))];
  return bare.includes("|") ? "|" : ",";
}

/** Gives each row after the header as a record. The parser gets only whole lines, so that it never waits for more. */
export class CsvSplitter implements Splitter {
  line = 1;
  /** The names of the columns. */
  names: string[] | undefined;
  private width = 0;
  private readonly unfinished: Unfinished;
  /** The lines of a row whose quoted cell has not ended. */
  private open = "";
  private isAfterCr = false;

  constructor(
    private readonly limits: Limits,
    private separator: string | undefined,
    /** Gets the number of a line that is not UTF-8. */
    private readonly onGuess: (line: number) => void,
  ) {
    this.unfinished = new Unfinished(limits);
  }

  *push(bytes: Uint8Array): Generator<Entry> {
    const start = Number(this.isAfterCr && bytes[0] === LF && this.open === "");
    const end = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    if (bytes.length > 0) this.isAfterCr = bytes.at(-1) === CR;
    if (end > start) yield* this.take(this.decoded(this.unfinished.finish(bytes.subarray(start, end))));
    this.unfinished.keep(bytes.subarray(end));
  }

  *end(): Generator<Entry> {
    const rest = this.decoded(this.unfinished.finish(new Uint8Array()));
    if (rest !== "") yield* this.take(`${rest}\n`);
    if (this.open !== "") throw this.failure(STRAY_QUOTE);
  }

  private failure(message: string): FakelogicError {
    return new FakelogicError("ConfigParse", message, { line: this.line });
  }

  /** Each line has its own encoding, so that a stray byte spoils no other. */
  private decoded(bytes: Uint8Array): string {
    const whole = textOrBytes(bytes);
    if (typeof whole === "string") return whole;
    const first = this.line + countLineEnds(this.open);
    const lines = Buffer.from(bytes)
      .toString("latin1")
      .split(/(?<=\n|\r(?!\n))/);
    const texts = lines.map((line, at) => {
      const text = textOrBytes(Buffer.from(line, "latin1"));
      if (typeof text === "string") return text;
      this.onGuess(first + at);
      return decodeWindows1252(text).text;
    });
    return texts.join("");
  }

  private *take(lines: string): Generator<Entry> {
    const staysOpen = this.open !== "" && !lines.replaceAll('""', "").includes('"');
    this.open += lines;
    if (this.open.length > this.limits.sourceBytes) throw limitExceeded("sourceBytes", this.limits);
    if (staysOpen || (this.names === undefined && !this.findSeparator())) return;
    const bytes = Buffer.from(this.open);
    let start = 0;
    for (const [cells, end] of this.rowsOf(bytes)) {
      const text = bytes.toString("utf8", start, end);
      const lineCount = countLineEnds(text);
      // A stray quote would join rows, and so carry one row's cells into another.
      if (lineCount > 1 && this.rowsOf(bytes.subarray(start, end), false).length === 0) throw this.failure(STRAY_QUOTE);
      if (lineCount > 1 && this.looksLikeRows(text)) throw this.failure(JOINED_ROWS);
      const isBlank = cells.length === 1 && cells[0] === null && this.width !== 1;
      if (!isBlank && this.names) yield { source: text, line: this.line, record: this.recordOf(this.names, cells) };
      else if (!isBlank) this.readHeader(cells);
      this.line += lineCount;
      start = end;
    }
    this.open = bytes.toString("utf8", start);
  }

  /** Databases write tab-separated text without quoting, so two quotes in it may only seem to enclose a cell. */
  private looksLikeRows(text: string): boolean {
    const lines = text.split(LINE_END).slice(0, -1);
    return this.separator === "\t" && this.width > 1 && lines.every((line) => line.split("\t").length === this.width);
  }

  /** False until the header has arrived. Excel may name the separator on a line before it. */
  private findSeparator(): boolean {
    const [named, separator] = /^sep=(.)(?:\r\n|[\r\n])/.exec(this.open) ?? [];
    if (named) [this.separator, this.open, this.line] = [separator, this.open.slice(named.length), this.line + 1];
    const header = /^[\r\n]*((?:"[^"]*"|[^"\r\n]|(?<=[^\t;,|"\r\n])")+)[\r\n]/.exec(this.open.slice(0, 100_000))?.[1];
    if (header !== undefined) this.separator ??= separatorOf(header);
    if (/^[\r\n]*$/.test(this.open)) [this.line, this.open] = [this.line + countLineEnds(this.open), ""];
    return this.separator !== undefined;
  }

  /** Each whole row, with the offset of its end. A quote inside a cell, as in `5" disk`, is text if `isLenient`. */
  private rowsOf(bytes: Uint8Array, isLenient = true): [cells: Cells, end: number][] {
    const rows: [Cells, number][] = [];
    // Asking for each cell's quotes takes most of the time.
    const hasEmptyText = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('""');
    const options: Options = {
      delimiter: this.separator,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: isLenient,
      cast: hasEmptyText && ((text, { quoting }) => (text === "" && !quoting ? null : text)),
      on_record(cells, info) {
        rows.push([hasEmptyText ? cells : cells.map((text) => text || null), info.bytes]);
        return null;
      },
    };
    try {
      parse(bytes, options);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
    return rows;
  }

  private readHeader(cells: Cells): void {
    // A spreadsheet adds columns without a name, where cells have once been formatted.
    const names = cells.slice(0, cells.findLastIndex(Boolean) + 1).map((name) => name ?? "");
    const seen = new Set<string>();
    const twice = names.find((name) => seen.size === seen.add(name).size);
    if (twice !== undefined) throw this.failure(`The header has the column ${quoteName(twice)} twice. Rename one.`);
    [this.names, this.width] = [names, cells.length];
  }

  private recordOf(names: readonly string[], cells: Cells): JsonObject {
    if (cells.length > this.width || cells.slice(names.length).some(Boolean)) {
      const advice = `Put quotes around a cell that holds ${JSON.stringify(this.separator)}, or give every column a name in the first line.`;
      throw this.failure(`This row has ${cells.length} cells, but the header names ${names.length}. ${advice}`);
    }
    const record: JsonObject = {};
    names.forEach((name, at) => setMember(record, name, cells[at] ?? null));
    return record;
  }
}
