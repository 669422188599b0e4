import type { Json } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import { type Selection, slicesOf } from "../engine/selection.js";
import { cellOf, checkEncodable, columnsOf } from "./columns.js";
import { type Document, type OutputRequest, rowsOf } from "./document.js";
import { replaceCharacter } from "./escape.js";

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

export const DELIMITER_FORM = 'one character other than a quote or a line break, or "tab"';

/** A delimiter as people type it. */
export function readTypedDelimiter(text: string): string | undefined {
  if (text === "tab" || text === "\\t") return "\t";
  return /^[^"\r\n\uFEFF\p{Cs}]$/u.test(text) ? text : undefined;
}

/** RFC 4180, with a dotted column for each member of a nested object. */
export function csvDocuments(selection: Selection, request: OutputRequest): Document[] {
  const { header = true, escapeFormulas = true, delimiter = ",", bom } = request;
  const { runtime } = selection.session;
  return slicesOf(selection, request).map((slice) => {
    const { cursor } = slice;
    const columns = columnsOf(runtime, cursor, true);
    const line = (cells: Json[]): string =>
      cursor.aboutRow(() => cells.map((cell) => field(cell, delimiter, escapeFormulas)).join(delimiter) + LINE_END);
    const rows = rowsOf(slice, (index, sink) => {
      for (const row of cursor.rows(index)) sink.text(line(columns.map((column) => cellOf(row, column))));
    });
    return {
      table: slice.name,
      pieces: [bom ? "\uFEFF" : "", header ? line(columns.map(({ name }) => name)) : "", rows],
    };
  });
}
