// The forms that a schema shows. Values of them differ from row to row, so they serve in keys too.
import { cat } from "../../values/expressions.js";
import type { Constraints, Values } from "../../values/field.js";
import type { Guesser } from "../../values/guess.js";
import { UUID } from "../../values/rules/internet.js";
import { hexadecimal } from "../../values/rules/texts.js";
import { fitText } from "../../values/text/fit.js";
import type { Column, Table } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { wrapped } from "../types/type.js";
import { boundsOf, valuesFor } from "../values.js";
import { clockValues } from "./clock.js";
import { isDjango, type SchemaClues } from "./clues.js";
import { constantDefault, isJsonType } from "./constant.js";
import { inRounds, lookupName } from "./lookups.js";

const NEW_UUID = /^\(*(\w+\.)?(gen_random_uuid|uuid_generate_v\w+|uuid(v?[47])?)\(\)\)*(::[\w ]+)?$/i;
const RANDOM_BYTES = /^\(*(lower\()?hex\(randomblob\((\d{1,3})\)+$/i;

function textValues(column: Column, constraints: Constraints, { catalog }: SchemaClues): Values | undefined {
  const { type, default: sql = "" } = column;
  const bounds = boundsOf(column, constraints);
  // Where a database has no type for UUIDs, Django keeps them without hyphens. Its other text is `varchar`.
  if (type.name === "bpchar" && type.length === 32 && isDjango(catalog))
    return wrapped(UUID, (uuid) => ({ "str.replace": [uuid, "-", ""] }));
  if (NEW_UUID.test(sql)) return fitText(UUID, bounds);
  const [, lower, bytes] = RANDOM_BYTES.exec(sql) ?? [];
  const digits = Number(bytes) > 0 ? fitText(hexadecimal(2 * Number(bytes)), bounds) : undefined;
  return digits && !lower ? wrapped(digits, (text) => ({ "str.upper": [cat(text)] })) : digits;
}

/** Nothing where the schema shows no form, or where a check has a say in it. */
export function formedValues(
  column: Column,
  table: Table,
  constraints: Constraints,
  guesser: Guesser,
  clues: SchemaClues,
): Values | undefined {
  const { traits } = clues.catalog;
  const { options, patterns, min, max, minLength, maxLength, jsonType, members } = constraints;
  if (options?.length || patterns?.length || jsonType || members) return undefined;
  if (isJsonType(column.type)) {
    const isList = Array.isArray(constantDefault(column, traits));
    return isList ? valuesFor(column, { ...constraints, jsonType: "array" }, guesser, traits) : undefined;
  }
  const isText = kindOf(column.type.name) === "text";
  const text = isText ? textValues(column, constraints, clues) : undefined;
  if (text) return { ...text, isKnown: true };
  if (isText && column === lookupName(table, clues.catalog))
    return inRounds(valuesFor(column, constraints, guesser, traits) as Values, column);
  // Any time is after a lower bound such as 0.
  const isBounded = (max ?? minLength ?? maxLength) !== undefined || !(Number(min ?? 0) <= 1);
  const isShort = (column.type.length ?? Infinity) < 24;
  return isBounded || isShort ? undefined : clockValues(column, table, clues.catalog, guesser);
}
