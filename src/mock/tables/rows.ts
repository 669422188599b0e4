// A config's tables as rows by their place.
import { quoteName } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import type { Cursor } from "../../engine/cursor.js";
import type { Node } from "../../program/program.js";
import { childrenOf } from "../../program/tree.js";
import { MOST_SCANNED_ROWS, tooManyRows } from "../store.js";

export interface GeneratedRows {
  readonly count: number;
  readonly at: (place: number) => Json;
}

const needsLedger = (node: Node): boolean =>
  (node.kind === "repeat" || node.kind === "pick") &&
  node.countRange[1] > MOST_SCANNED_ROWS &&
  node.uniques.some(({ neverClashes }) => !neverClashes);

/** The length of a table that is too long for its `uniqueBy`, if a row refers to such a one's key. */
function tooLongTarget(row: Node): number | undefined {
  const reached = new Set([row]);
  for (const node of reached) {
    if (node.kind === "pick" && needsLedger(node)) return node.countRange[1];
    for (const child of childrenOf(node)) reached.add(child);
    if (node.kind === "ref") reached.add(node.target);
    if (node.kind === "use") reached.add(node.definition.body);
  }
  return undefined;
}

/** Where each index gives any number of rows, as in a child table, a scan notes where each one's rows end. */
function groupedRows(cursor: Cursor): GeneratedRows {
  const { name, parent } = cursor.source;
  const purpose = `This request reads ${quoteName(name)}, and finding its rows`;
  if (cursor.count > MOST_SCANNED_ROWS) throw tooManyRows(parent?.name ?? name, cursor.count, purpose);
  const ends = new Float64Array(cursor.count);
  let count = 0;
  for (let index = 0; index < ends.length; index += 1) ends[index] = count += cursor.rows(index).length;
  let latest = { start: 0, rows: [] as readonly Json[] };

  function indexOf(place: number): number {
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] > place) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  return {
    count,
    at(place) {
      if (place < latest.start || place >= latest.start + latest.rows.length) {
        const index = indexOf(place);
        latest = { start: index === 0 ? 0 : ends[index - 1], rows: cursor.rows(index) };
      }
      return latest.rows[place - latest.start];
    },
  };
}

/** It refuses what would take a scan of too many rows. */
export function generatedRows(cursor: Cursor): GeneratedRows {
  const { name, node, part, isGroup } = cursor.source;
  const targetLength = tooLongTarget(node);
  if (targetLength) throw tooManyRows(`the target of ${name}`, targetLength, "A reference to a key of `uniqueBy`");
  if (isGroup) return groupedRows(cursor);
  const reach = part && needsLedger(part.node) ? MOST_SCANNED_ROWS : Infinity;
  return {
    count: cursor.count,
    at(place) {
      if (place >= reach) throw tooManyRows(name, cursor.count, "A late row of a table with `uniqueBy`");
      return cursor.value(place);
    },
  };
}
