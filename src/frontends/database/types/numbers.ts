import type { Values } from "../../values/guess.js";
import { fitNumber, numberBounds } from "../../values/numbers.js";
import { type Slot, type TypeTable, wrapped } from "./type.js";

const SAFE = Number.MAX_SAFE_INTEGER;

const integers = (min: number, max: number) => (slot: Slot) => slot.guess({ kind: "integer", min, max });

function numeric({ name, type: { precision, scale = 0 }, narrowing, guess }: Slot): Values {
  if (precision === undefined) return guess({ kind: "number" });
  // A double does not hold more nines than this.
  const nines = Math.min(precision, 15);
  const max = Number(`${"9".repeat(nines)}e${precision - nines - scale}`);
  if (scale >= 0) return guess({ kind: scale === 0 ? "integer" : "number", min: -max, max, digits: scale });
  const unit = 10 ** -scale;
  const [low, high] = numberBounds(narrowing);
  const units = fitNumber(
    { name, kind: "integer", min: Math.max(low, -max) / unit, max: Math.min(high, max) / unit },
    [1, 1000],
  );
  return wrapped(units, (value) => ({ "*": [value, unit] }));
}

export const NUMBER_TYPES: TypeTable = {
  bool: (slot) => slot.guess({ kind: "boolean" }),
  int2: integers(-(2 ** 15), 2 ** 15 - 1),
  int4: integers(-(2 ** 31), 2 ** 31 - 1),
  int8: (slot) =>
    slot.guess({ kind: "integer", ...(numberBounds(slot.narrowing)[0] < SAFE && { min: -SAFE, max: SAFE }) }),
  oid: integers(1, 2 ** 32 - 1),
  numeric,
  float4: (slot) => slot.guess({ kind: "number", digits: 4 }),
  float8: (slot) => slot.guess({ kind: "number" }),
  money: ({ type, guess }) => guess(type.scale === 0 ? { kind: "integer" } : { kind: "number", digits: 2 }),
};
