import type { Values } from "../../values/field.js";
import { ANY_NUMBER, fitNumber, numberBounds } from "../../values/numbers/fit.js";
import { largestNumeric } from "./fields.js";
import { type Slot, type TypeTable, wrapped } from "./type.js";

/** For a scale below zero, as in `numeric(3, -2)`, which holds hundreds. */
function roundNumbers({ name, type, constraints }: Slot): Values {
  const unit = 10 ** -(type.scale ?? 0);
  const largest = largestNumeric(type);
  const [low, high] = numberBounds(constraints);
  const bounds = { min: Math.max(low, -largest) / unit, max: Math.min(high, largest) / unit };
  return wrapped(fitNumber({ name, kind: "integer", ...bounds }, ANY_NUMBER), (count) => ({ "*": [count, unit] }));
}

export const NUMBER_COLUMNS: TypeTable = { numeric: roundNumbers };
