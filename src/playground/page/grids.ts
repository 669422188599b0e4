import type { Grid } from "../protocol.js";
import { byId, element } from "./elements.js";
import { quantity } from "./quantity.js";

function extent(shown: number, all: number, noun: string): string {
  return shown < all ? `the first ${shown} of ${quantity(all, noun)}` : quantity(all, noun);
}

function tableOf({ name, columns, rows, rowCount, columnCount }: Grid): HTMLElement {
  const size = `${rowCount === undefined ? `The first ${quantity(rows.length, "row")}` : extent(rows.length, rowCount, "row")}, ${extent(columns.length, columnCount, "column")}`;
  const headings = columns.map((column, at) => element("th", rows[0]?.[at].kind === "number" ? "number" : "", column));
  const lines = rows.map((cells) => element("tr", "", ...cells.map(({ text, kind }) => element("td", kind, text))));
  return element(
    "table",
    "",
    element("caption", "", element("span", "", element("strong", "", name), " ", size)),
    element("thead", "", element("tr", "", ...headings)),
    element("tbody", "", ...lines),
  );
}

/** Data that is fine as JSON may still have no columns, so this is not an error of the source. */
export function showGridProblem(message: string): void {
  byId("rows-panel").replaceChildren(element("p", "note", `The rows cannot be shown. ${message}`));
}

export function showGrids(grids: readonly Grid[], tableCount: number): void {
  const note = `These are ${extent(grids.length, tableCount, "table")}. Pick another under Table.`;
  const notes = grids.length < tableCount ? [element("p", "note", note)] : [];
  byId("rows-panel").replaceChildren(...notes, ...grids.map(tableOf));
}
