import { writeJson } from "../../operators/text/json.js";
import type { Sink } from "../../operators/text/sink.js";
import type { Json } from "../../operators/value/json.js";
import { mayBeOmitted } from "../program/tree.js";
import { type RowTarget, writeCells } from "./compile/target.js";
import { compileWriter } from "./compile/text.js";
import type { Cursor } from "./cursor.js";
import type { Slice } from "./selection.js";

/** Thrown for a record that `gen.omit` leaves out. Whoever allowed that takes back what went before the row. */
export const LEFT_OUT = /* @__PURE__ */ new Error("The record is left out.");

/** Writes a row that has been evaluated. */
export function writeRow(cursor: Cursor, target: RowTarget, row: Json, sink: Sink): void {
  if (row === undefined) throw LEFT_OUT;
  cursor.aboutRow((run) =>
    target.kind === "json" ? writeJson(run, sink, row, target.margin) : writeCells(sink, target.cells, row),
  );
}

/** Gives a function that writes the one row at an index: without building it, if there are enough rows to compile for. */
export function rowWriter({ cursor, from, to }: Slice, target: RowTarget): (index: number, sink: Sink) => void {
  const { engine, program } = cursor.session.runtime;
  const { node } = cursor.source;
  // A row that the writer gives up is evaluated twice, which `log` would show.
  const form = program.operators.has("log") || mayBeOmitted(node) ? undefined : engine.formFor(node, to - from);
  const writer = form && compileWriter(node, target, engine.operations, form);
  return (index, sink) => {
    if (!writer || !cursor.tryWriting(writer, index, sink)) writeRow(cursor, target, cursor.value(index), sink);
  };
}
