import { didYouMean, nearest } from "../../operators/suggest.js";
import { describe, listNames, quoteName } from "../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { childPointer } from "./pointer.js";
import type { Problems } from "./problems.js";
import { validators } from "./validators.generated.js";

interface ShapeSchema {
  readonly errorMessage?: string;
  readonly properties?: Readonly<Record<string, ShapeSchema>>;
}

/** One of ajv's errors, as the build shortens it. */
interface SchemaError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly missingProperty?: string;
  readonly parentSchema: ShapeSchema;
  readonly data: Json;
}

/** The validator of one level of a document. Whoever walks the document validates the levels below. */
interface ShapeValidator {
  readonly validate: ((value: unknown) => boolean) & { errors?: SchemaError[] };
  readonly keys: readonly string[];
}

type SchemaName = "config" | "jgd" | "entity" | "array" | "number" | "optional";

/** Members that hold expressions or fields, which no validator looks into. */
const OPEN_MEMBERS = new Set(["schema", "variables", "definitions", "root", "entities", "fields", "of"]);

/** ajv knows no `bigint`. */
function withDoubles(value: Json, depth = 0): Json {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null || depth > 2) return value;
  if (Array.isArray(value)) return value.map((item) => withDoubles(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key,
      OPEN_MEMBERS.has(key) ? member : withDoubles(member, depth + 1),
    ]),
  );
}

/** Only schemas that have an `errorMessage` speak, so the branches of an `anyOf` stay silent. */
function explain({ keyword, missingProperty, parentSchema, data }: SchemaError): string | undefined {
  if (keyword === "oneOf") return "A JGD definition has exactly one of `root` and `entities`.";
  if (keyword !== "required")
    return parentSchema.errorMessage && `${parentSchema.errorMessage}, not ${describe(data)}.`;
  const name = missingProperty as string;
  const wanted = parentSchema.properties?.[name]?.errorMessage;
  return wanted && `${quoteName(name)} is missing. ${wanted}.`;
}

function warnOfUnknownKeys(value: JsonObject, keys: readonly string[], path: string, problems: Problems): void {
  for (const key of Object.keys(value)) {
    if (keys.includes(key) || !problems.wantsWarnings) continue;
    const ending = didYouMean(nearest(key, keys), `The keys here are ${listNames(keys)}.`);
    problems.warn("InvalidConfig", `Unknown key ${quoteName(key)} is ignored${ending}`, childPointer(path, key));
  }
}

/** Checks a value's shape against a part of our JSON Schemas, and tells whether it holds. */
export function validate(part: SchemaName, value: Json, path: string, problems: Problems): value is JsonObject {
  const { validate: isValid, keys } = (validators as Record<SchemaName, ShapeValidator>)[part];
  const errors = isValid(withDoubles(value)) ? [] : (isValid.errors ?? []);
  for (const error of errors) {
    const message = explain(error);
    if (message === undefined) continue;
    const missing = error.missingProperty;
    const mistyped =
      missing &&
      nearest(
        missing,
        Object.keys(error.data as JsonObject).filter((key) => !keys.includes(key)),
      );
    const hint = mistyped ? ` Is ${quoteName(mistyped)} a typo for it?` : "";
    problems.error("InvalidConfig", message + hint, path + error.instancePath);
  }
  if (isObject(value)) warnOfUnknownKeys(value, keys, path, problems);
  return errors.length === 0;
}
