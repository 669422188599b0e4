import { FakelogicError } from "../../operators/errors.js";
import { BACKSLASH, CONTROL, MARKS, QUOTE } from "../../operators/text/marks.js";
import type { Notation } from "../../operators/text/notation.js";
import { describe, quoteName } from "../../operators/value/describe.js";
import { isObject, type Json } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import type { RowTarget } from "../engine/compile/target.js";
import { type Selection, type Slice, slicesOf } from "../engine/selection.js";
import { writeRow } from "../engine/writers.js";
import { checkEncodable } from "./characters.js";
import { outputColumnsOf } from "./columns.js";
import { type Document, linesOf, type OutputRequest, type RowRange, rowsOf } from "./document.js";
import { replaceCharacter } from "../../operators/text/escape.js";

const LINE_END = "\r\n";
/** PostgreSQL's COPY takes a bare `\.` for the end of the data, and readers drop a leading byte-order mark. */
const NEEDS_QUOTES = /["\r\n]|^$|^\\\.$|^\uFEFF/;
const FORMULA = /^[=+\-@\t\r＝＋－＠]/;
const SIGNED_NUMBER_OR_PHONE = /^[+-][ (]{0,2}\.?\d[\d ()./-]{0,60}(e[+-]?\d{1,4}|(x|ext\.? ?)\d{1,8})?$/i;

function field(value: Json, delimiter: string, escapesFormulas: boolean): string {
  if (value === null) return "";
  if (typeof value !== "string" && typeof value !== "object")
    return String(value).includes(delimiter) ? `"${value}"` : String(value);
  let text = typeof value === "string" ? checkEncodable(value) : stringify(value);
  if (escapesFormulas && FORMULA.test(text) && !SIGNED_NUMBER_OR_PHONE.test(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) || text.includes(delimiter) ? `"${replaceCharacter(text, '"', '""')}"` : text;
}

/** The bytes that may start a formula or a byte-order mark. */
const ODD_STARTS = new Uint8Array(256).map((_, byte) =>
  Number(byte === 0xef || FORMULA.test(String.fromCharCode(byte))),
);

function notationOf(delimiter: string, escapesFormulas: boolean): Notation {
  const mark = MARKS[delimiter.charCodeAt(0)];
  return {
    spell: (value) => field(value, delimiter, escapesFormulas),
    quote: "",
    marks: QUOTE | BACKSLASH | CONTROL | mark,
    // A delimiter without a mark could be anywhere.
    accepts: mark ? (bytes, start, end) => end > start && ODD_STARTS[bytes[start]] === 0 : () => false,
    quotedMark: mark & ~(BACKSLASH | CONTROL),
    hasBareNumbers: Boolean(mark),
    holdsJson: true,
  };
}

export const DELIMITER_FORM = 'one character other than a quote or a line break, or "tab"';

/** A delimiter as people type it. */
export function readTypedDelimiter(text: string): string | undefined {
  if (text === "tab" || text === "\\t") return "\t";
  return /^[^"\r\n\uFEFF\p{Cs}]$/u.test(text) ? text : undefined;
}

/** Refuses a record of which something would be lost. */
function checkedLines(slice: Slice, target: RowTarget, columns: readonly string[]): RowRange {
  const known = new Set(columns);
  return rowsOf(slice, (index, sink) => {
    const row = slice.cursor.value(index);
    writeRow(slice.cursor, target, row, sink);
    sink.text(LINE_END);
    const other = isObject(row) ? Object.keys(row).find((key) => !known.has(key)) : undefined;
    if (isObject(row) && other === undefined) return;
    const problem = other === undefined ? `is ${describe(row)}` : `also has ${quoteName(other)}`;
    const advice = "Give every record the same members, with null where one has no value.";
    throw new FakelogicError("EvaluationError", `The first record set the columns, and this one ${problem}. ${advice}`);
  });
}

/** RFC 4180, with a dotted column for each member of a nested object. */
export function csvDocuments(selection: Selection, request: OutputRequest): Document[] {
  const { header = true, escapeFormulas = true, delimiter = ",", bom } = request;
  const { runtime } = selection.session;
  const notation = notationOf(delimiter, escapeFormulas);
  return slicesOf(selection, request).map((slice) => {
    const { cursor } = slice;
    const columns = request.columns?.map((name) => ({ name, path: [name] })) ?? outputColumnsOf(runtime, cursor, true);
    const cells = columns.map(({ path }, at) => ({ before: at > 0 ? delimiter : "", path, notation }));
    const names = header
      ? cursor.aboutRow(() => columns.map(({ name }) => notation.spell(name)).join(delimiter) + LINE_END)
      : "";
    const target: RowTarget = { kind: "cells", cells };
    const rows = request.columns ? checkedLines(slice, target, request.columns) : linesOf(slice, target, LINE_END);
    return { table: slice.name, pieces: [bom ? "\uFEFF" : "", names, rows] };
  });
}
