import { FakelogicError } from "../errors.js";
import { isDate, isError } from "./builtins.js";

function writeMembers(members: string[], brackets: string, gap: string, margin: string): string {
  if (members.length === 0) return brackets;
  if (gap === "") return brackets[0] + members.join(",") + brackets[1];
  return `${brackets[0]}\n${margin}${gap}${members.join(`,\n${margin}${gap}`)}\n${margin}${brackets[1]}`;
}

function write(value: unknown, gap: string, margin: string): string | undefined {
  if (typeof value === "bigint") return value.toString();
  if (typeof value !== "object" || value === null || isDate(value)) return JSON.stringify(value);
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => write(item, gap, margin + gap) ?? "null");
    return writeMembers(items, "[]", gap, margin);
  }
  const members = Object.entries(value).flatMap(([key, member]) => {
    const text = write(member, gap, margin + gap);
    return text === undefined ? [] : [`${JSON.stringify(key)}:${gap && " "}${text}`];
  });
  return writeMembers(members, "{}", gap, margin);
}

function writeExactly(value: unknown, indent: number | string): string {
  // JSON.stringify says what an indent means.
  const gap = JSON.stringify([0], null, indent).slice(2, -3);
  return write(value, gap, "") ?? "null";
}

function writeFast(value: unknown, indent: number | string): string {
  // Hosts often add BigInt.prototype.toJSON, and JSON.stringify would then quote the digits.
  if ("toJSON" in BigInt.prototype) return writeExactly(value, indent);
  try {
    return JSON.stringify(value, null, indent) ?? "null";
  } catch (error) {
    if (isError(error) && error.name === "TypeError") return writeExactly(value, indent);
    throw error;
  }
}

/**
 * JSON text, with each `bigint` as plain digits.
 *
 * @example stringify({ id: 9007199254740993n }) // '{"id":9007199254740993}'
 */
export function stringify(value: unknown, indent: number | string = 0): string {
  try {
    return writeFast(value, indent);
  } catch (cause) {
    const message = "The value is circular, too deep or too large for one JSON text. Write it in parts.";
    throw new FakelogicError("EvaluationError", message, { cause });
  }
}
