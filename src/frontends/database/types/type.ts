import type { Json } from "../../../../operators/value/json.js";
import type { Field, Guess, Values } from "../../values/guess.js";
import type { Constraints } from "../../values/field.js";
import type { ColumnType } from "../catalog.js";

/** A column, an element of one, or a member of one. */
export interface Slot {
  readonly name: string;
  readonly type: ColumnType;
  readonly narrowing: Constraints;
  /** Guesses from the name, within both these bounds and the narrowing's. */
  guess(field: Omit<Field, "name">): Guess;
  valuesOf(name: string, type: ColumnType, narrowing?: Constraints): Guess | undefined;
}

/** By `ColumnType`'s names. */
export type TypeTable = Readonly<Record<string, (slot: Slot) => Values | undefined>>;

/** Values with a form around them, which must keep different ones different. */
export function wrapped(values: Values, wrap: (value: Json) => Json): Values {
  return {
    ...values,
    value: wrap(values.value),
    numbered(number, most) {
      const value = values.numbered?.(number, most);
      return value === undefined ? undefined : wrap(value);
    },
  };
}

/** The length nearest to the usual one that the narrowing allows. */
export function lengthNear(usual: number, { minLength = 0, maxLength = Infinity }: Constraints): number {
  return Math.min(maxLength, Math.max(minLength, usual));
}
