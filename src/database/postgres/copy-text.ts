import { replaceCharacter } from "../../../operators/text/escape.js";
import { BACKSLASH, CONTROL } from "../../../operators/text/marks.js";
import type { BulkFormat } from "../driver.js";
import { fitterOf, plainValuesOf } from "./fit.js";

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES = Object.entries({ "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" });

function escaped(text: string): string {
  return SPECIAL.test(text) ? ESCAPES.reduce((rest, [from, to]) => replaceCharacter(rest, from, to), text) : text;
}

/** The text format of COPY. */
export const COPY_TEXT: BulkFormat = {
  separator: "\t",
  notationOf(table, column) {
    const fit = fitterOf(table, column);
    return {
      spell: (value) => (value === null ? "\\N" : escaped(fit(value))),
      quote: "",
      marks: BACKSLASH | CONTROL,
      ...plainValuesOf(column.type),
    };
  },
};
