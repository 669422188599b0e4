// What a column gets in place of a guess that nothing supports: its table's own codes, its default, or NULL.
import { isObject, type Json } from "../../../../operators/value/json.js";
import { asLiteral, oneOfLiterals } from "../../expressions.js";
import type { Column } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { eventOfFlag } from "../states/events.js";
import type { SchemaClues } from "./clues.js";
import { constantDefault, isJsonType } from "./constant.js";
import { suitsDefault } from "./likeness.js";
import { accepts, type OpenRow, snakeName } from "./open-row.js";

/** The names of JSON that our objects and lists suit. An application reads any other in a shape of its own. */
const KNOWN_OBJECT = /(^|_)(settings?|prefs|preferences?|meta_?data|meta)$/;
const KNOWN_LIST = /(^|_)(tags|keywords|labels)$/;

const isEmpty = (value: Json): boolean => typeof value === "object" && Object.keys(value ?? {}).length === 0;

/** A value of any other type, such as a date or an address on a network, is no filler. */
function mayHoldFiller({ type }: Column): boolean {
  const isPlain = ["text", "number", "boolean"].includes(kindOf(type.name));
  return isPlain || /^(any|jsonb?|hstore)$/.test(type.name);
}

function isSupported(row: OpenRow, column: Column, fallback: Json): boolean {
  const { type } = column;
  const { options, patterns, members, min, max } = row.constraintsOn(column);
  if (options?.length || members) return true;
  // Made-up ids would point at nothing.
  if (type.name === "array" && snakeName(column).endsWith("_ids")) return false;
  if (isJsonType(type)) {
    if (Array.isArray(fallback)) return isEmpty(fallback) && KNOWN_LIST.test(snakeName(column));
    return (fallback === null || (isObject(fallback) && isEmpty(fallback))) && KNOWN_OBJECT.test(snakeName(column));
  }
  if (!mayHoldFiller(type.name === "array" && type.element ? { ...column, type: type.element } : column)) return true;
  const guess = row.guess(column);
  if (guess.isKnown) return Array.isArray(fallback) ? isEmpty(fallback) : suitsDefault(column, guess, fallback);
  if (type.name === "bool") return fallback === null || eventOfFlag(column) !== undefined;
  return fallback === null && (patterns !== undefined || (min !== undefined && max !== undefined));
}

export function applyFallbacks(row: OpenRow, { catalog, codes }: SchemaClues): void {
  for (const column of row.free) {
    const isListed = row.constraintsOn(column).options !== undefined;
    const existing = isListed ? undefined : codes.get(column)?.filter((code) => accepts(row, column, code));
    if (existing?.length) {
      row.members.set(column.name, oneOfLiterals(existing));
      continue;
    }
    const fallback = constantDefault(column, catalog.traits) ?? null;
    if (accepts(row, column, fallback) && !isSupported(row, column, fallback))
      row.members.set(column.name, asLiteral(fallback));
  }
}
