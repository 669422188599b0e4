import type { Json } from "../../../operators/value/json.js";
import type { Constraints } from "../values/field.js";
import { createGuesser, type Field, type Guess, type Guesser, USUAL_PRESENCE, type Values } from "../values/guess.js";
import { numberBounds } from "../values/numbers.js";
import { oneOf } from "../values/options.js";
import type { Column, ColumnType } from "./catalog.js";
import type { SchemaTraits } from "./traits.js";
import { COLLECTION_TYPES } from "./types/collections.js";
import { GEOMETRY_TYPES } from "./types/geometry.js";
import { NETWORK_TYPES } from "./types/network.js";
import { NUMBER_TYPES } from "./types/numbers.js";
import { ownRange, RANGE_TYPES } from "./types/ranges.js";
import { TEXT_TYPES } from "./types/text.js";
import { TIME_TYPES } from "./types/time.js";

const TYPES = new Map(
  [NUMBER_TYPES, TEXT_TYPES, TIME_TYPES, NETWORK_TYPES, GEOMETRY_TYPES, RANGE_TYPES, COLLECTION_TYPES].flatMap(
    (table) => Object.entries(table),
  ),
);

function narrowed(field: Field, narrowing: Constraints): Field {
  const { min, max, minLength } = narrowing;
  const maxLength = Math.min(field.maxLength ?? Infinity, narrowing.maxLength ?? Infinity);
  if (field.kind !== "integer" && field.kind !== "number") return { ...field, min, max, minLength, maxLength };
  const [own, checked] = [numberBounds(field), numberBounds(narrowing)];
  return { ...field, min: Math.max(own[0], checked[0]), max: Math.min(own[1], checked[1]) };
}

/** The options that meet the rest of the narrowing. If none does, the database will say which check fails. */
function allowedOptions(options: readonly Json[], type: ColumnType, narrowing: Constraints): readonly Json[] {
  const { minLength = 0, maxLength = Infinity } = narrowing;
  const [min, max] = numberBounds(narrowing);
  const allowed = options.filter((option) => {
    if (typeof option === "number") return option >= min && option <= max;
    if (typeof option !== "string" || type.name === "bytea") return option !== null;
    const { length } = [...option];
    return length >= minLength && length <= Math.min(maxLength, type.length ?? Infinity);
  });
  return allowed.length > 0 ? allowed : options;
}

/** What limits a column's values, by its type and its checks. */
export function boundsOf(column: Column, narrowing: Constraints, traits: SchemaTraits): Constraints {
  let asked: Constraints = {};
  const guesser = createGuesser("", []);
  valuesFor(column, narrowing, { ...guesser, guess: (field) => guesser.guess((asked = field) as Field) }, traits);
  return { ...narrowing, ...asked };
}

/** Values that are never `null`, or nothing for a type that is not known. Ranges of different numbers do not overlap. */
export function valuesFor(
  column: Column,
  narrowing: Constraints,
  guesser: Guesser,
  traits: SchemaTraits,
): Guess | undefined {
  const { datetimeFormat } = traits;

  function valuesOf(name: string, type: ColumnType, narrowing: Constraints = {}): Guess | undefined {
    const guess = (field: Omit<Field, "name">): Guess =>
      guesser.guess(narrowed({ ...field, name, datetimeFormat }, narrowing));
    const values: (Values & Partial<Guess>) | undefined = narrowing.options?.length
      ? oneOf(allowedOptions(narrowing.options, type, narrowing))
      : (TYPES.get(type.name) ?? ownRange)({ name, type, narrowing, guess, valuesOf });
    if (!values) return undefined;
    const { value, variety, numbered, presence = USUAL_PRESENCE, isKnown = false } = values;
    return { value, variety, numbered, presence, isKnown };
  }

  return valuesOf(column.name, column.type, narrowing);
}
