import { type Notation, writeValue } from "../../../operators/text/notation.js";
import type { Sink } from "../../../operators/text/sink.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { Node, ObjectNode } from "../../program/program.js";
import { NULL } from "../../program/tree.js";

/** A column of a flat format. */
export interface Cell {
  /** The text that goes before it. */
  readonly before: string;
  /** The keys that lead to it. */
  readonly path: readonly string[];
  readonly notation: Notation;
}

export interface JsonTarget {
  readonly kind: "json";
  /** What starts a line at this depth; it is absent in compact JSON. */
  readonly margin?: string;
}

/** What a format makes of a row. */
export type RowTarget = JsonTarget | { readonly kind: "cells"; readonly cells: readonly Cell[] };

export type Target =
  | RowTarget
  | { readonly kind: "cell"; readonly notation: Notation }
  /** A member or element that `gen.omit` may leave out. Unless one is sure to precede it, that shows only in the sink. */
  | { readonly kind: "entry"; readonly label: string; readonly isPreceded: boolean; readonly value: JsonTarget };

export function cellOf(row: Json, { path }: Pick<Cell, "path">): Json {
  let value = row;
  for (const key of path) value = isObject(value) && Object.hasOwn(value, key) ? value[key] : null;
  return value;
}

export function writeCells(sink: Sink, cells: readonly Cell[], row: Json): void {
  for (const cell of cells) {
    sink.text(cell.before);
    writeValue(sink, cell.notation, cellOf(row, cell));
  }
}

/** Each member with its cells, if writing the cells in order evaluates each member once, and in order. */
export function cellsByMember({ members }: ObjectNode, cells: readonly Cell[]): [Node, Cell[]][] | undefined {
  const groups: [Node, Cell[]][] = [];
  const keys = [...members.keys()];
  let next = 0;
  for (const [at, cell] of cells.entries()) {
    const [key, ...path] = cell.path;
    if (key === undefined || (key !== cells[at - 1]?.path[0] && members.has(key) && key !== keys[next++]))
      return undefined;
    if (key !== cells[at - 1]?.path[0]) groups.push([members.get(key) ?? NULL, []]);
    groups[groups.length - 1][1].push({ ...cell, path });
  }
  return next === keys.length ? groups : undefined;
}
