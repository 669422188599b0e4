import { isObject, type Json } from "../../operators/value/json.js";
import type { Runtime } from "../engine/runtime.js";
import type { RowSource } from "../program/sources.js";
import { childPointer, pointerSegments } from "../source/pointer.js";
import type { Location } from "../source/problems.js";

function childOf(value: Json, key: string): Json {
  return typeof value === "object" && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : null;
}

/** The path to the least deep member of this name. The bindings of a `gen.let` are no members of a row. */
function pathToMember(config: Json, start: readonly string[], name: string): string[] | undefined {
  const queue = [{ path: start, value: start.reduce(childOf, config) }];
  for (const { path, value } of queue) {
    if (isObject(value) && Object.hasOwn(value, name)) return [...path, name];
    if (typeof value !== "object" || value === null) continue;
    for (const [key, member] of Object.entries(value))
      if (path.at(-1) !== "gen.let" || key !== "0") queue.push({ path: [...path, key], value: member });
  }
  return undefined;
}

/** Where the source writes a table's column, or else the table. */
export function placeIn({ analysed, program }: Runtime, { mark, part }: RowSource, column?: string): Location {
  const site = mark?.site ?? (part?.node.kind === "repeat" ? part.node.site : undefined);
  const table = site === undefined ? ["schema"] : pointerSegments(program.pointerOf(site));
  const member = column === undefined ? undefined : pathToMember(analysed.config as unknown as Json, table, column);
  return analysed.locate((member ?? table).reduce(childPointer, ""));
}
