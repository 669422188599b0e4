import { FakelogicError } from "../errors.js";
import { limitExceeded } from "../limits.js";
import type { Run } from "../run.js";
import { numberText } from "../text/capture.js";

// json-logic-js coerces operands as JavaScript does. These guards run first: they charge for the work that
// coercion takes, and turn the cases in which JavaScript would throw into errors that have a place.

function chargeCoercion(run: Run, value: unknown, depth: number): void {
  if (typeof value === "string") return run.spendCharacters(value.length + 1);
  if (Array.isArray(value)) {
    if (depth >= run.limits.depth) throw limitExceeded("depth", run.limits);
    // Joining an array is several times slower than visiting it.
    run.spendValues(4 + value.length);
    for (const item of value) chargeCoercion(run, item, depth + 1);
    return;
  }
  const isObject = typeof value === "object" && value !== null;
  if (typeof value === "symbol" || (isObject && typeof value.toString !== "function")) {
    throw new FakelogicError(
      "EvaluationError",
      "This object cannot serve as text or a number. Use one of its members.",
    );
  }
  run.spendCharacters(typeof value === "bigint" ? String(value).length : 16);
}

/** An operand of a comparison. */
export function comparable(run: Run, value: unknown): unknown {
  if (typeof value === "number") return value;
  if (typeof value === "string") run.scan(value.length);
  else if (value !== null && typeof value !== "boolean") chargeCoercion(run, value, 0);
  return value;
}

/** An operand of `===` or `!==`, which coerce nothing. */
export function identical(run: Run, value: unknown): unknown {
  if (typeof value === "string") run.scan(value.length);
  return value;
}

/** An operand of arithmetic, which is done in doubles. */
export function numeric(run: Run, value: unknown): unknown {
  if (typeof value === "number") return value;
  return typeof value === "bigint" ? Number(value) : comparable(run, value);
}

/** A value as `cat` writes it. */
export function textual(run: Run, value: unknown): string {
  const text =
    typeof value === "string"
      ? value
      : typeof value === "number"
        ? numberText(value)
        : String(comparable(run, value) ?? "");
  run.spendCharacters(text.length);
  return text;
}

export function truthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** `==` between values of any kind. Two objects, or an object and null, are compared without being coerced. */
export function looselyEqual(run: Run, a: unknown, b: unknown): boolean {
  if ((a ?? null) === null || (b ?? null) === null || (typeof a === "object" && typeof b === "object")) return a == b;
  return comparable(run, a) == comparable(run, b);
}
