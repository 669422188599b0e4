import { INDENT } from "../../operators/text/json.js";
import type { Sink } from "../../operators/text/sink.js";
import { nestedSource } from "../program/sources.js";
import { membersOf, type Part, partOf } from "../program/tables.js";
import { unwrap } from "../program/tree.js";
import type { Node } from "../program/program.js";
import { type Selection, type Slice, sliceOf, slicesOf } from "../engine/selection.js";
import { rowWriter, writeRow } from "../engine/writers.js";
import { type Document, linesOf, type OutputRequest, rowsOf } from "./document.js";

type Pieces = Document["pieces"];

const COMMA = 0x2c;

/** Any group may be empty, so which row has no comma before it must be looked for. */
function groupPieces(slice: Slice, margin: string | undefined): Pieces {
  const { cursor, from, to } = slice;
  const inner = margin && margin + INDENT;
  let firstFilled = from;
  while (firstFilled < to && cursor.rows(firstFilled).length === 0) firstFilled += 1;
  const writeGroup = (index: number, sink: Sink): void =>
    cursor.rows(index).forEach((row, at) => {
      if (index > firstFilled || at > 0) sink.byte(COMMA);
      if (inner) sink.text(inner);
      writeRow(cursor, { kind: "json", margin: inner }, row, sink);
    });
  return ["[", rowsOf({ ...slice, from: firstFilled }, writeGroup), firstFilled < to && margin ? `${margin}]` : "]"];
}

function arrayPieces(slice: Slice, margin: string | undefined): Pieces {
  if (slice.cursor.source.isGroup) return groupPieces(slice, margin);
  const inner = margin && margin + INDENT;
  const write = rowWriter(slice, { kind: "json", margin: inner });
  const writeElement = (index: number, sink: Sink): void => {
    if (index > slice.from) sink.byte(COMMA);
    if (inner) sink.text(inner);
    write(index, sink);
  };
  return ["[", rowsOf(slice, writeElement, (count) => (count > 0 && margin ? `${margin}]` : "]"))];
}

function holdsTable(node: Node): boolean {
  const { core } = unwrap(node);
  return (
    core.kind === "repeat" || (core.kind === "object" && !core.omits && [...core.members.values()].some(holdsTable))
  );
}

/** A part of one record. Each `gen.repeat` that only objects lead to is streamed, and so may be of any length. */
function partPieces(
  selection: Selection,
  part: Part | undefined,
  request: OutputRequest,
  margin: string | undefined,
): Pieces {
  const { session } = selection;
  const source = nestedSource("", part, session.runtime.program.root);
  if (part?.node.kind === "repeat") return arrayPieces(sliceOf(session, source, request), margin);
  if (!part || !holdsTable(part.node)) {
    const slice = sliceOf(session, source, {});
    return [rowsOf(slice, rowWriter(slice, { kind: "json", margin }))];
  }
  const inner = margin && margin + INDENT;
  const members = [...membersOf(part)].flatMap(([key, member], at) => [
    `${at === 0 ? "{" : ","}${inner ?? ""}${JSON.stringify(key)}:${inner ? " " : ""}`,
    ...partPieces(selection, member, request, inner),
  ]);
  return [...members, `${margin ?? ""}}`];
}

export function jsonDocuments(selection: Selection, request: OutputRequest): Document[] {
  const { count, offset, limit, shard, pretty } = request;
  const margin = pretty ? "\n" : undefined;
  const [{ part: table, parent }] = selection.sources;
  if (parent || (selection.kind === "records" && (count ?? offset ?? limit ?? shard) !== undefined)) {
    return [{ pieces: [...arrayPieces(slicesOf(selection, request)[0], margin), "\n"] }];
  }
  const { root } = selection.session.runtime.program;
  const whole = holdsTable(root) ? partOf(root) : undefined;
  const part = selection.kind === "table" ? table : whole;
  return [{ pieces: [...partPieces(selection, part, request, margin), "\n"] }];
}

export function ndjsonDocuments(selection: Selection, request: OutputRequest): Document[] {
  return slicesOf(selection, request).map((slice) => ({
    table: slice.name,
    pieces: [linesOf(slice, { kind: "json" }, "\n")],
  }));
}
