import { printParseErrorCode, visit } from "jsonc-parser";
import { FakelogicError } from "../../operators/errors.js";
import { limitExceeded, type Limits } from "../../operators/limits.js";
import { quoteName } from "../../operators/value/describe.js";
import { type Json, type JsonObject, narrowInteger, setMember } from "../../operators/value/json.js";
import type { Decoded } from "./decode.js";
import { blameEncoding } from "./encoding.js";
import { childPointer } from "./pointer.js";
import type { Positions } from "./positions.js";
import type { Location, Problems } from "./problems.js";
import { explainSyntaxError } from "./syntax.js";

export const MOST_DIGITS = 1000;

/** JavaScript puts keys such as "20" first, so the written order is kept aside for objects that have one. */
const writtenOrders = new WeakMap<JsonObject, string[]>();

export function keysAsWritten(object: JsonObject): string[] {
  return writtenOrders.get(object) ?? Object.keys(object);
}

export function duplicateKeyWarning(key: string): string {
  return `The key ${quoteName(key)} stands twice, and the last one wins. Remove or rename one.`;
}

export function addMember(object: JsonObject, key: string, value: Json): void {
  if (key.charCodeAt(0) <= 57 && !writtenOrders.has(object)) writtenOrders.set(object, Object.keys(object));
  if (!Object.hasOwn(object, key)) writtenOrders.get(object)?.push(key);
  setMember(object, key, value);
}

/** Parses JSON with comments and trailing commas, keeping large integers exact. */
export function parse(decoded: Decoded, positions: Positions, limits: Limits, problems: Problems): Json {
  const { text } = decoded;
  const top: Json[] = [];
  const open: { container: Json[] | JsonObject; key: string }[] = [{ container: top, key: "" }];

  function here(offset: number): Location {
    const segments = open
      .slice(1)
      .map(({ container, key }, at) =>
        Array.isArray(container) ? container.length - Number(at < open.length - 2) : key,
      );
    return positions.atOffset(
      offset,
      (segments.at(-1) === "" ? segments.slice(0, -1) : segments).reduce<string>(childPointer, ""),
    );
  }

  function add(value: Json): void {
    const { container, key } = open[open.length - 1];
    if (Array.isArray(container)) container.push(value);
    else addMember(container, key, value);
  }

  function begin(container: Json[] | JsonObject, offset: number): void {
    if (open.length > limits.depth)
      problems.error("LimitExceeded", limitExceeded("depth", limits).message, here(offset));
    add(container);
    open.push({ container, key: "" });
  }

  function readLargeNumber(value: number, offset: number, length: number): Json {
    const digits = text.slice(offset, offset + length);
    if (length <= MOST_DIGITS && /^-?\d+$/.test(digits)) return narrowInteger(BigInt(digits));
    if (Number.isFinite(value)) return value;
    throw new FakelogicError("ConfigParse", "This number is too large to hold. Write it as a string.", here(offset));
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(key, offset) {
        const parent = open[open.length - 1];
        parent.key = key;
        if (Object.hasOwn(parent.container, key) && problems.wantsWarnings) {
          problems.warn("ConfigParse", duplicateKeyWarning(key), here(offset));
        }
      },
      onLiteralValue(value: Json, offset, length) {
        add(typeof value === "number" && Math.abs(value) >= 2 ** 53 ? readLargeNumber(value, offset, length) : value);
      },
      onError(code, offset, length) {
        const symbol = text.slice(offset, offset + length);
        const name = printParseErrorCode(code);
        const advice = explainSyntaxError(name, symbol, Array.isArray(open[open.length - 1].container));
        const message = blameEncoding(advice, decoded, offset);
        // After any error but a missing comma, the parser's further complaints are mostly echoes.
        if (name === "CommaExpected" && /^["{]/.test(symbol))
          return problems.error("ConfigParse", message, here(offset));
        if (top.length === 0 && /^[^\s{["]+\.(jsonc?|jgd)$/.test(text.slice(0, 500))) {
          throw new FakelogicError(
            "ConfigParse",
            "This is a file's name, not its text. Read the file, and pass what it holds.",
            here(offset),
          );
        }
        const isEmpty = top.length === 0 && offset >= text.length;
        throw new FakelogicError(
          "ConfigParse",
          isEmpty ? "The source is empty. It should hold a JSON value." : message,
          here(offset),
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
