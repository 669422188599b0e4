import { FakelogicError } from "../../operators/errors.js";
import { limitExceeded, type Limits } from "../../operators/limits.js";
import { isDate } from "../../operators/value/builtins.js";
import { describe } from "../../operators/value/describe.js";
import { type Json, type JsonObject, narrowInteger, setMember } from "../../operators/value/json.js";
import { childPointer } from "./pointer.js";

/** Zod marks the JSON Schemas that it writes too, with a hidden member of a plain object. Those are JSON. */
function isStandardSchema(value: unknown): boolean {
  const standard = (value as { "~standard"?: { validate?: unknown } })["~standard"];
  if (typeof standard?.validate !== "function") return false;
  const isInstance = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null;
  return isInstance || Object.keys(value as object).includes("~standard");
}

/** A copy of a source given as an object: checked to be JSON, and safe from the caller's later changes. */
export function snapshot(source: unknown, limits: Limits, subject: "config" | "rule" = "config"): Json {
  const segments: (string | number)[] = [];
  let size = 0;

  function failure({ code, message }: Pick<FakelogicError, "code" | "message">): FakelogicError {
    return new FakelogicError(code, message, { path: segments.reduce<string>(childPointer, "") });
  }

  function notJson(what: string, advice: string): FakelogicError {
    return failure({ code: "InvalidConfig", message: `A ${subject} holds only JSON, not ${what}.${advice}` });
  }

  function copyMember(value: unknown, segment: string | number): Json {
    segments.push(segment);
    const member = copy(value);
    segments.pop();
    return member;
  }

  function copyContainer(value: object): Json {
    if (segments.length >= limits.depth) throw failure(limitExceeded("depth", limits));
    if (Array.isArray(value)) return Array.from(value, (item: unknown, index) => copyMember(item ?? null, index));
    if (isDate(value)) return value.toJSON();
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    if (kind !== "Object" && kind !== "Module")
      throw notJson(`${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`, " Use plain objects, arrays and strings.");
    const object: JsonObject = {};
    for (const [key, member] of Object.entries(value)) {
      size += key.length + 3;
      if (member !== undefined) setMember(object, key, copyMember(member, key));
    }
    return object;
  }

  function copy(value: unknown): Json {
    // No more than its JSON text would take.
    size += typeof value === "string" ? value.length + 2 : 2;
    if (size > limits.sourceBytes) throw limitExceeded("sourceBytes", limits);
    if (value && (typeof value === "object" || typeof value === "function") && isStandardSchema(value)) {
      const advice = " Pass it as the whole source, as in `generate(schema)`, or build on `translate(schema)`.";
      throw notJson("a schema of Zod or another Standard Schema library", advice);
    }
    if (typeof value === "object" && value !== null) return copyContainer(value);
    if (typeof value === "bigint") return narrowInteger(value);
    if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
      return value as Json;
    const advice = typeof value === "function" ? " Pass functions in the options `fakes` and `operators`." : "";
    throw notJson(describe(value), advice);
  }

  if (source === undefined)
    throw failure({
      code: "InvalidConfig",
      message: `The ${subject} is \`undefined\`. Check the value that you pass.`,
    });
  return copy(source);
}
