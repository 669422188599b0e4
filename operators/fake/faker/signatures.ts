import { didYouMean, nearest } from "../../suggest.js";
import { describe, quoteName } from "../../value/describe.js";
import { isNumeric, isObject, type Json, type ValueType } from "../../value/json.js";
import { createSignatures } from "./signatures.generated.js";

// faker checks few of its arguments. Given others than it declares, it ignores them, or never returns.

/** The JSON values that a parameter takes. */
export interface Accepted {
  readonly any?: true;
  readonly number?: true;
  readonly string?: true;
  readonly boolean?: true;
  readonly values?: readonly Json[];
  readonly items?: Accepted;
  readonly options?: Readonly<Record<string, Accepted>>;
}

export interface Signature {
  readonly parameters: readonly Accepted[];
  readonly result: ValueType;
}

/** By module and method. The many methods that take nothing and give text are left out. */
type Signatures = Partial<Record<string, Partial<Record<string, [ValueType, ...Accepted[]]>>>>;

let signatures: Signatures | undefined;

/** `name` is one of `fakerMethodNames()`. */
export function methodSignature(name: string): Signature {
  const [module, method] = name.split(".");
  const [result, ...parameters] = (signatures ??= createSignatures() as Signatures)[module]?.[method] ?? ["text"];
  return { parameters, result };
}

/** Such as `number or {min, max}`. */
export function describeAccepted(accepted: Accepted): string {
  const { any, values = [], items, options } = accepted;
  const forms = [
    ...(["number", "string", "boolean"] as const).filter((kind) => accepted[kind]),
    ...(accepted.string ? [] : values.map((value) => JSON.stringify(value))),
    ...(items ? ["array"] : []),
    ...(options ? [`{${Object.keys(options).join(", ")}}`] : []),
  ];
  return any ? "value" : forms.join(" or ") || "no JSON value";
}

/** What is wrong with a value, as the end of a sentence about its method. */
export function findMismatch(value: Json, accepted: Accepted, role = ""): string | undefined {
  const { any, values, items, options } = accepted;
  const isKind = isNumeric(value)
    ? accepted.number
    : (typeof value === "string" && accepted.string) || (typeof value === "boolean" && accepted.boolean);
  if (any || isKind || values?.includes(value)) return undefined;
  if (items && Array.isArray(value)) return value.map((item) => findMismatch(item, items, role)).find(Boolean);
  if (!options || !isObject(value)) return `takes ${describeAccepted(accepted)}${role}, not ${describe(value)}.`;
  return Object.keys(value)
    .map((key) => {
      if (Object.hasOwn(options, key)) return findMismatch(value[key], options[key], ` as ${quoteName(key)}`);
      return `has no option ${quoteName(key)}${didYouMean(nearest(key, Object.keys(options)), `It takes ${describeAccepted({ options })}.`)}`;
    })
    .find(Boolean);
}
