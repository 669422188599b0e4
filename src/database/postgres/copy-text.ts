import { BACKSLASH, CONTROL } from "../../../operators/text/marks.js";
import type { Notation } from "../../../operators/text/notation.js";
import type { Runtime } from "../../engine/runtime.js";
import { select, type Slice, sliceOf } from "../../engine/selection.js";
import type { Column } from "../../frontends/database/catalog.js";
import type { RowSource } from "../../program/sources.js";
import type { OutputColumn as Cell } from "../../output/columns.js";
import { type Document, linesOf, type OutputRequest } from "../../output/document.js";
import { replaceCharacter } from "../../../operators/text/escape.js";
import { fitterOf, plainValuesOf } from "./fit.js";

/** How one of the config's tables is copied. It is plain data, so that a worker can be given it. */
export interface CopyPlan {
  readonly source: string;
  readonly table: string;
  readonly columns: readonly Column[];
  readonly cells: readonly Cell[];
}

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES = Object.entries({ "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" });

function escaped(text: string): string {
  return SPECIAL.test(text) ? ESCAPES.reduce((rest, [from, to]) => replaceCharacter(rest, from, to), text) : text;
}

function notationOf(table: string, column: Column): Notation {
  const fit = fitterOf(table, column);
  return {
    spell: (value) => (value === null ? "\\N" : escaped(fit(value))),
    quote: "",
    marks: BACKSLASH | CONTROL,
    ...plainValuesOf(column.type),
  };
}

/** A table in the text format of COPY. */
export function copyDocument(slice: Slice, { table, columns, cells: given }: CopyPlan): Document {
  const cells = given.map(({ path }, at) => ({
    before: at > 0 ? "\t" : "",
    path,
    notation: notationOf(table, columns[at]),
  }));
  return { pieces: [linesOf(slice, { kind: "cells", cells }, "\n")] };
}

/** The same document, for a worker that starts from the config. */
export function planCopy(runtime: Runtime, request: OutputRequest, plan: CopyPlan): Document {
  const { session, sources } = select(runtime, request);
  const source = sources.find(({ name }) => name === plan.source) as RowSource;
  return copyDocument(sliceOf(session, source, request), plan);
}
