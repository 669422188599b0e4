import { isNumeric } from "../value/json.js";
import { toNumber } from "./arithmetic.js";
import { ADDED_DATE_OPERATORS } from "./dates.js";
import type { AddedOperator } from "./definition.js";
import { expected } from "./errors.js";
import { ADDED_LIST_OPERATORS } from "./lists.js";
import { TEXT_OPERATORS } from "./text.js";
import { dateTimeOf, durationOf } from "./time.js";

function typeName(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (dateTimeOf(value) !== undefined) return "datetime";
  if (durationOf(value) !== undefined) return "duration";
  return isNumeric(value) ? "number" : typeof value;
}

function rounding(description: string, round: (value: number) => number): AddedOperator {
  const apply = (value: unknown): number => {
    const number = isNumeric(value) || (typeof value === "string" && value !== "") ? toNumber(value) : NaN;
    if (Number.isNaN(number)) throw expected("a number", value);
    return round(number) + 0;
  };
  return {
    parameters: ["number", "...more"],
    description: `${description} Several numbers give an array.`,
    type: "any",
    apply: (_, args) => (args.length === 1 ? apply(args[0]) : args.map(apply)),
  };
}

export const ADDED_OPERATORS: ReadonlyMap<string, AddedOperator> = new Map(
  Object.entries<AddedOperator>({
    type: {
      parameters: ["...value"],
      description: "`null`, `boolean`, `number`, `string`, `array`, `object`, `datetime` or `duration`, as text.",
      type: "text",
      apply: (run, args) => (run.spendValues(4), typeName(args.length === 1 ? args[0] : args)),
    },
    abs: rounding("The number without its sign.", Math.abs),
    ceil: rounding("The number rounded up.", Math.ceil),
    floor: rounding("The number rounded down.", Math.floor),
    ...TEXT_OPERATORS,
    ...ADDED_LIST_OPERATORS,
    ...ADDED_DATE_OPERATORS,
  }),
);
