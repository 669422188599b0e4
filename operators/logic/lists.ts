import type { Operation, Run } from "../run.js";
import { chargeSearch } from "../text/split.js";
import { stringify } from "../value/stringify.js";
import { comparable, numeric, textual } from "./operands.js";
import { toResult } from "./result.js";

// The operators whose work grows with a list, with json-logic-js's results.

/** `parseFloat`, as `+` and `*` apply it. It turns -0 into 0. */
export function toFloat(value: unknown): number {
  return typeof value === "number" ? value + 0 : parseFloat(value as string);
}

function fold(step: (total: unknown, next: unknown) => number, start?: number): Operation {
  return (run, operands) => {
    const list: unknown[] = Array.isArray(operands) ? operands : [operands];
    run.spendValues(list.length);
    const numbers = list.map((operand) => numeric(run, operand));
    if (start !== undefined) return numbers.reduce(step, start);
    return numbers.length === 0 ? 1 : numbers.reduce(step);
  };
}

/** Each takes all its operands as one array, or one operand by itself. */
export const FOLDS: Readonly<Record<string, Operation>> = {
  "+": fold((total, next) => toFloat(total) + toFloat(next), 0),
  "*": fold((total, next) => toFloat(total) * toFloat(next)),
  min: fold((total, next) => Math.min(total as number, next as number), Infinity),
  max: fold((total, next) => Math.max(total as number, next as number), -Infinity),
};

export function merge(run: Run, operands: unknown): unknown[] {
  const merged: unknown[] = [];
  for (const operand of operands as unknown[]) {
    const items: unknown[] = Array.isArray(operand) ? operand : [operand];
    run.spendValues(items.length);
    for (const item of items) merged.push(item);
  }
  return merged;
}

export function contains(run: Run, needle: unknown, haystack: unknown): boolean {
  if (Array.isArray(haystack)) {
    run.spendValues(haystack.length);
    if (typeof needle === "string") run.scan(needle.length * haystack.length);
    return haystack.indexOf(needle) !== -1;
  }
  if (typeof haystack !== "string" || haystack === "") return false;
  const text = String(comparable(run, needle));
  chargeSearch(run, haystack, text);
  return haystack.includes(text);
}

/** A line costs far more time than a value does. */
const LOG_COST = 100;

export function log(run: Run, value: unknown): unknown {
  run.spendValues(LOG_COST);
  run.uncachedSteps += 1;
  const shown = typeof value === "object" ? stringify(toResult(run, value)) : textual(run, value);
  console.error("%s", shown);
  return value;
}

/** `log` as json-logic-js has it. */
export function logToOutput(run: Run, value: unknown): unknown {
  run.spendValues(LOG_COST * (1 + (typeof value === "object" && value ? Object.keys(value).length : 0)));
  if (typeof value === "string") run.spendCharacters(value.length);
  console.log(value);
  return value;
}

/** `substr`: a negative length leaves off so many characters at the end. */
export function substring(source: unknown, start?: number, length?: number): string {
  const text = String(source);
  if (length === undefined || !(length < 0)) return text.substr(start as number, length);
  const rest = text.substr(start as number);
  return rest.substr(0, rest.length + length);
}
