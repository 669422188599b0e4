import type { Json } from "../../../operators/value/json.js";
import { chooseValues } from "../values/choose.js";
import { type Constraints, type Field, lengthsOf, type Values } from "../values/field.js";
import type { Guesser } from "../values/guess.js";
import { numberBounds } from "../values/numbers/fit.js";
import { oneOf } from "../values/options.js";
import { createTrials } from "../values/trials.js";
import type { Column, ColumnType } from "./catalog.js";
import { positionOf } from "./checks/kinds.js";
import type { SchemaTraits } from "./traits.js";
import { COLLECTION_COLUMNS } from "./types/collections.js";
import { fieldOfType } from "./types/fields.js";
import { GEOMETRY_COLUMNS } from "./types/geometry.js";
import { NETWORK_COLUMNS } from "./types/network.js";
import { NUMBER_COLUMNS } from "./types/numbers.js";
import { ownRange, RANGE_COLUMNS } from "./types/ranges.js";
import { TEXT_COLUMNS } from "./types/text.js";
import { TIME_COLUMNS } from "./types/time.js";
import type { TypeField } from "./types/type.js";

const OTHER_TYPES = new Map(
  [
    NUMBER_COLUMNS,
    TEXT_COLUMNS,
    TIME_COLUMNS,
    NETWORK_COLUMNS,
    GEOMETRY_COLUMNS,
    RANGE_COLUMNS,
    COLLECTION_COLUMNS,
  ].flatMap((table) => Object.entries(table)),
);

/** Of two bounds on a moment, the one further in the direction `inward`. */
function narrower(checked: Constraints["min"], own: Constraints["min"], inward: number): Constraints["min"] {
  if (checked === undefined || own === undefined) return checked ?? own;
  return inward * (positionOf(own) - positionOf(checked)) > 0 ? own : checked;
}

/** What both a column's type and its checks allow. */
function fieldWithin(name: string, own: TypeField, checked: Constraints): Field {
  const field = { ...checked, ...own, name };
  if (own.kind !== "integer" && own.kind !== "number") {
    const maxLength = Math.min(lengthsOf(own).maxLength, lengthsOf(checked).maxLength);
    const [min, max] = [narrower(checked.min, own.min, 1), narrower(checked.max, own.max, -1)];
    return { ...field, maxLength, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
  }
  const [ownMin, ownMax] = numberBounds(own);
  const [min, max] = numberBounds(checked);
  return { ...field, min: Math.max(ownMin, min), max: Math.min(ownMax, max) };
}

/** The options that meet the other constraints. If none does, the database will say which check fails. */
function allowedOptions(options: readonly Json[], type: ColumnType, constraints: Constraints): readonly Json[] {
  const { minLength, maxLength } = lengthsOf(constraints);
  const [min, max] = numberBounds(constraints);
  const allowed = options.filter((option) => {
    if (typeof option === "number") return option >= min && option <= max;
    if (typeof option !== "string" || type.name === "bytea") return option !== null;
    const { length } = [...option];
    return length >= minLength && length <= Math.min(maxLength, type.length ?? Infinity);
  });
  return allowed.length > 0 ? allowed : options;
}

/** What limits a column's values, by its type and its checks. */
export function boundsOf({ name, type }: Column, constraints: Constraints): Constraints {
  const own = fieldOfType(type, constraints);
  return own ? fieldWithin(name, own, constraints) : constraints;
}

/** Values that are never `null`, or nothing for a type that is not known. Ranges of different numbers do not overlap. */
export function valuesFor(
  column: Column,
  checked: Constraints,
  guesser: Guesser,
  { datetimeFormat }: SchemaTraits,
): Values | undefined {
  function valuesOf(name: string, type: ColumnType, constraints: Constraints = {}): Values | undefined {
    if (constraints.options?.length) return oneOf(allowedOptions(constraints.options, type, constraints));
    function choose(own: TypeField): Values {
      const field = { ...fieldWithin(name, own, constraints), datetimeFormat };
      // If no value meets the constraints, the database will say which check fails.
      return chooseValues(field, guesser, createTrials()) ?? guesser.guess(field);
    }
    const own = fieldOfType(type, constraints);
    return own ? choose(own) : (OTHER_TYPES.get(type.name) ?? ownRange)({ name, type, constraints, choose, valuesOf });
  }

  return valuesOf(column.name, column.type, checked);
}
