import { isNumeric, type Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Runtime } from "../../engine/runtime.js";
import { select, type Slice, slicesOf } from "../../engine/selection.js";
import { cellOf } from "../../engine/compile/target.js";
import { outputColumnsOf } from "../../output/columns.js";
import type { GridCell, Grid, EditorDraft, Tasks } from "../protocol.js";
import { clip } from "./clip.js";
import { prepareDraft } from "./prepare.js";

// The page draws each cell, and cannot be stopped as the worker can.
const MOST_TABLES = 10;
const MOST_ROWS = 100;
const MOST_COLUMNS = 50;
const LONGEST_CELL = 200;

function cellFor(value: Json): GridCell {
  if (typeof value === "string") return { text: clip(value, LONGEST_CELL), kind: "text" };
  const kind = value === null ? "null" : isNumeric(value) ? "number" : "json";
  return { text: clip(stringify(value), LONGEST_CELL), kind };
}

function gridOf(runtime: Runtime, { cursor, to }: Slice, name: string): Grid {
  const allColumns = outputColumnsOf(runtime, cursor, true);
  const columns = allColumns.slice(0, MOST_COLUMNS);
  const values = Array.from({ length: Math.min(to, MOST_ROWS) }, (_, index) => cursor.rows(index)).flat(1);
  const rows = values.slice(0, MOST_ROWS).map((row) => columns.map((column) => cellFor(cellOf(row, column))));
  const rowCount = !cursor.source.isGroup ? to : to <= MOST_ROWS ? values.length : undefined;
  const headings = columns.map((column) => clip(column.name, LONGEST_CELL));
  return { name, columns: headings, rows, rowCount, columnCount: allColumns.length };
}

/** The rows under the columns that CSV would have. */
export function grids(draft: EditorDraft): ReturnType<Tasks["grids"]> {
  const { runtime, request, tables } = prepareDraft(draft);
  const selection = select(runtime, request);
  const slices = slicesOf(selection, request);
  return {
    grids: slices
      .slice(0, MOST_TABLES)
      .map((slice) => gridOf(selection.session.runtime, slice, tables.length > 0 ? slice.name : draft.name)),
    tableCount: slices.length,
  };
}
