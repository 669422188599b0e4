import type { Runtime } from "../../../engine/runtime.js";
import { select, type Slice, sliceOf } from "../../../engine/selection.js";
import type { Column } from "../../../frontends/database/catalog.js";
import type { RowSource } from "../../../program/sources.js";
import { cellOf, type Column as Cell } from "../../columns.js";
import { type Document, type OutputRequest, rowsOf } from "../../document.js";
import { replaceCharacter } from "../../escape.js";
import { directWriter, type Field } from "./copy-json.js";
import { fitterOf, plainBytesOf } from "./fit.js";

/** How one of the config's tables is copied. It is plain data, so that a worker can be given it. */
export interface CopyPlan {
  readonly source: string;
  readonly table: string;
  readonly columns: readonly Column[];
  readonly cells: readonly Cell[];
}

const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPECIAL = /[\\\t\n\r]/;
const ESCAPES = Object.entries({ "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" });

function escaped(text: string): string {
  return SPECIAL.test(text) ? ESCAPES.reduce((rest, [from, to]) => replaceCharacter(rest, from, to), text) : text;
}

/** A table in the text format of COPY. */
export function copyDocument(slice: Slice, { table, columns, cells }: CopyPlan): Document {
  const fields = columns.map((column, at): Field => {
    const fit = fitterOf(table, column);
    return { key: cells[at].name, plainBytes: plainBytesOf(column.type), textOf: (value) => escaped(fit(value)) };
  });
  const writeDirectly = cells.every(({ path }) => path.length === 1) ? directWriter(slice, fields) : undefined;
  const rows = rowsOf(slice, (index, sink) => {
    if (writeDirectly?.(index, sink)) return;
    for (const row of slice.cursor.rows(index)) {
      for (let at = 0; at < cells.length; at += 1) {
        const value = cellOf(row, cells[at]);
        sink.text(value === null ? "\\N" : fields[at].textOf(value));
        sink.byte(at === cells.length - 1 ? LINE_FEED : TAB);
      }
    }
  });
  return { pieces: [rows] };
}

/** The same document, for a worker that starts from the config. */
export function planCopy(runtime: Runtime, request: OutputRequest, plan: CopyPlan): Document {
  const { session, sources } = select(runtime, request);
  const source = sources.find(({ name }) => name === plan.source) as RowSource;
  return copyDocument(sliceOf(session, source, request), plan);
}
