import { pack } from "../../operators/text/pack.js";
import { Sink } from "../../operators/text/sink.js";
import { type DatabaseName, DATABASES } from "../database/all-traits.js";
import type { SqlTraits } from "../database/traits.js";
import type { RowTarget } from "../engine/compile/target.js";
import type { RowsRequest, Slice } from "../engine/selection.js";
import { rowWriter, writeRow } from "../engine/writers.js";

export const FORMATS = ["json", "ndjson", "csv", "sql"] as const;
export const DIALECTS = /* @__PURE__ */ Object.keys(DATABASES) as DatabaseName[];

export const sqlTraitsOf = (dialect: DatabaseName = "postgres"): SqlTraits => DATABASES[dialect].sql;

export interface OutputRequest extends RowsRequest {
  format: (typeof FORMATS)[number];
  /** What SQL calls a table that has no name of its own, unless `table` names it. */
  name?: string;
  pretty?: boolean;
  dialect?: DatabaseName;
  createTables?: boolean;
  sequences?: boolean;
  /** Both are on by default. */
  header?: boolean;
  escapeFormulas?: boolean;
  delimiter?: string;
  bom?: boolean;
  /** For CSV of records whose members the config does not show: all that they may have. */
  columns?: readonly string[];
}

/** Rows, each of which writes bytes that depend on its index alone. So any thread can write any of them. */
export interface RowRange {
  readonly from: number;
  readonly to: number;
  readonly write: (index: number, sink: Sink) => void;
  /** The text after so many rows. No row depends on being the last, so the rows may stop before `to`. */
  readonly ending: (count: number) => string;
}

/** One file's worth of output: fixed text and runs of rows. */
export interface Document {
  /** The table that it holds, where each table gets a file. */
  readonly table?: string;
  readonly pieces: readonly (string | RowRange)[];
}

export function rowsOf({ from, to }: Slice, write: RowRange["write"], ending: RowRange["ending"] = () => ""): RowRange {
  return { from, to, write, ending };
}

/** The rows of a slice, each followed by a line ending. */
export function linesOf(slice: Slice, target: RowTarget, lineEnd: string): RowRange {
  const { cursor } = slice;
  const ending = pack(lineEnd);
  if (cursor.source.isGroup) {
    return rowsOf(slice, (index, sink) => {
      for (const row of cursor.rows(index)) {
        writeRow(cursor, target, row, sink);
        sink.packed(ending);
      }
    });
  }
  const write = rowWriter(slice, target);
  return rowsOf(slice, (index, sink) => {
    write(index, sink);
    sink.packed(ending);
  });
}

export function rowPieces(documents: readonly Document[]): RowRange[] {
  return documents.flatMap(({ pieces }) => pieces.filter((piece) => typeof piece !== "string"));
}

/** Writes rows until the sink holds `mostBytes`, and gives the index of the first one not written. */
export function writeRows({ write }: RowRange, from: number, to: number, sink: Sink, mostBytes = Infinity): number {
  let index = from;
  for (; index < to && (index === from || sink.length < mostBytes); index += 1) write(index, sink);
  return index;
}

const CHUNK_BYTES = 64 << 10;

/** A document's bytes, made only as they are asked for. Each chunk ends with a row or a piece, and is the caller's. */
export function* chunksOf({ pieces }: Document): Generator<Uint8Array<ArrayBuffer>> {
  const sink = new Sink();
  for (const piece of pieces) {
    if (typeof piece === "string") sink.text(piece);
    else {
      for (let next = piece.from; next < piece.to;) {
        next = writeRows(piece, next, piece.to, sink, CHUNK_BYTES);
        if (sink.length < CHUNK_BYTES) continue;
        yield new Uint8Array(sink.content());
        sink.length = 0;
      }
      sink.text(piece.ending(piece.to - piece.from));
    }
  }
  if (sink.length > 0) yield new Uint8Array(sink.content());
}
