import type { Decimal } from "decimal.js";
import { limitExceeded } from "../limits.js";
import { getPart } from "../parts/registry.js";
import type { Run } from "../run.js";
import { setMember } from "../value/json.js";

export function decimalOf(text: string): Decimal {
  return new (getPart("decimal").Wide)(text);
}

/** A result of decimal arithmetic that no double prints as. It lives only inside `math.decimal`. */
export class Exact {
  readonly #decimal: Decimal;

  constructor(decimal: Decimal) {
    this.#decimal = decimal;
  }

  static unwrap(exact: Exact): Decimal {
    return exact.#decimal;
  }

  toJSON(): number {
    return this.#decimal.toNumber();
  }
}

/** A double has 15 digits that it is sure to keep. */
export function fromDecimal(decimal: Decimal): number | Exact {
  return decimal.sd() <= 15 && Math.abs(decimal.e) < 300 ? decimal.toNumber() + 0 : new Exact(decimal);
}

const DECIMAL_TEXT = /^[+-]?(?:\d{1,200}(?:\.\d{0,200})?|\.\d{1,200})(?:e[+-]?\d{1,3})?$/i;

/** A number enters as the decimal that it prints as. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (value instanceof Exact) return Exact.unwrap(value);
  const isNumber = Number.isFinite(value) || typeof value === "bigint";
  const isText = typeof value === "string" && value.length < 500 && DECIMAL_TEXT.test(value.trim());
  return isNumber || isText ? decimalOf(String(value).trim()) : undefined;
}

/** A value for an operator that knows no decimals, each being the nearest double. What holds none is not copied. */
export function withDoubles(run: Run, value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Exact) return value.toJSON();
  if (depth >= run.limits.depth) throw limitExceeded("depth", run.limits);
  let copy: object | undefined;
  for (const [key, member] of Object.entries(value)) {
    run.spendValues(2);
    const plain = withDoubles(run, member, depth + 1);
    if (Object.is(plain, member)) continue;
    copy ??= Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    setMember(copy as Record<string, unknown>, key, plain);
  }
  return copy ?? value;
}
