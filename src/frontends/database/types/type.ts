import type { Json } from "../../../../operators/value/json.js";
import type { Constraints, Field, Values } from "../../values/field.js";
import type { ColumnType } from "../catalog.js";

/** What a type holds. */
export type TypeField = Omit<Field, "name">;

/** A column, an element of one, or a member of one. */
export interface Slot {
  readonly name: string;
  readonly type: ColumnType;
  readonly constraints: Constraints;
  /** Values that suit the name, within both the field and the constraints. */
  choose(field: TypeField): Values;
  valuesOf(name: string, type: ColumnType, constraints?: Constraints): Values | undefined;
}

/** Types whose values have a form of their own, by `ColumnType`'s names. */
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

/** The length nearest to the usual one that the constraints allow. */
export function lengthNear(usual: number, { minLength = 0, maxLength = Infinity }: Constraints): number {
  return Math.min(maxLength, Math.max(minLength, usual));
}
