// What Zod 4 knows of a schema and its JSON Schema does not say.
import { FakelogicError } from "../../../../operators/errors.js";
import { getPart } from "../../../../operators/parts/registry.js";
import { quoteName } from "../../../../operators/value/describe.js";
import { bigintForm, boundOn, type ConvertInner, dateForm, type Keywords, mapForm, setForm } from "./natives.js";

interface ZodDefinition {
  readonly type: string;
  readonly check?: string;
  readonly checks?: readonly Zod4Schema[];
  readonly format?: string;
  readonly element?: Zod4Schema;
  readonly innerType?: Zod4Schema;
  readonly keyType?: Zod4Schema;
  readonly valueType?: Zod4Schema;
  readonly out?: Zod4Schema;
  readonly hostname?: RegExp;
  readonly protocol?: RegExp;
  readonly value?: unknown;
  readonly values?: readonly unknown[];
  readonly inclusive?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly size?: number;
}

export interface Zod4Schema {
  readonly _zod: { readonly def: ZodDefinition };
  readonly "~standard": {
    readonly jsonSchema?: { input(options: { target: string; libraryOptions: object }): object };
    validate(value: unknown): { readonly issues?: readonly { expected?: string; values?: readonly string[] }[] };
  };
  readonly meta?: () => object | undefined;
}

interface Site {
  readonly zodSchema: Zod4Schema;
  readonly jsonSchema: Keywords;
  /** In the JSON Schema. */
  readonly path?: readonly (string | number)[];
}

const WITHOUT_FORM = ["custom", "function", "nan", "symbol", "transform"];
/** The hosts of the addresses that are generated anyway. */
const USUAL_HOSTS = ["example.com", "example.net", "example.org"];

function fieldAt(path: Site["path"] = []): string {
  const keys = [...path];
  let field = "";
  while (keys.length > 0) {
    const keyword = keys.shift();
    if (keyword === "properties") field += `${field && "."}${keys.shift()}`;
    else if (keyword === "items" || keyword === "prefixItems") field += "[]";
  }
  return field === "" ? "The input" : `The field ${quoteName(field)}`;
}

function formOf({ type, format, keyType, valueType, values }: ZodDefinition, inner: ConvertInner): Keywords {
  if (type === "date") return dateForm();
  if (type === "bigint") return { ...bigintForm(), format };
  if (type === "literal" && values?.every((value) => typeof value === "bigint")) return bigintForm();
  if (type === "set") return setForm(inner(valueType));
  if (type === "map") return mapForm(inner(keyType), inner(valueType));
  return type === "undefined" || type === "void" ? { not: {} } : {};
}

function boundsOf(form: Keywords, { check, value, inclusive, size, minimum, maximum }: ZodDefinition): Keywords {
  if (check === "greater_than") return boundOn(form, "min", value, inclusive);
  if (check === "less_than") return boundOn(form, "max", value, inclusive);
  if (check === "min_size") return boundOn(form, "min", minimum);
  if (check === "max_size") return boundOn(form, "max", maximum);
  if (check === "size_equals") return { minItems: size, maxItems: size };
  return check === "multiple_of" && typeof value === "bigint" ? { multipleOf: Number(value) } : {};
}

/** Only its complaint about other text lists the words of a `z.stringbool()` in every version. */
function wordsOfStringbool(schema: Zod4Schema): readonly string[] | undefined {
  if (schema._zod.def.out?._zod.def.type !== "boolean") return undefined;
  try {
    return schema["~standard"].validate("?").issues?.find(({ expected }) => expected === "stringbool")?.values;
  } catch {
    return undefined;
  }
}

function patternOfUrl({ hostname, protocol }: ZodDefinition): string | undefined {
  const takes = (pattern: RegExp | undefined, text: string): boolean => !pattern || text.search(pattern) >= 0;
  const unanchored = ({ source }: RegExp): string => `(?:${source.replace(/(?<![[\\])\^|(?<!\\)\$/g, "")})`;
  const isUsualHost = USUAL_HOSTS.some((host) => takes(hostname, host));
  if (isUsualHost && takes(protocol, "https")) return undefined;
  const scheme = protocol && !takes(protocol, "https") ? unanchored(protocol) : "https";
  const host = hostname && !isUsualHost ? unanchored(hostname) : "example\\.com";
  // A pattern such as /\.example\.com$/ wants a subdomain before it.
  return `^${scheme}://${host.startsWith("(?:\\.") ? "app" : ""}${host}/(docs|help|news)/[1-9][0-9]{3}$`;
}

function complete({ zodSchema, jsonSchema, path }: Site, inner: ConvertInner): void {
  const { def } = zodSchema._zod;
  if (WITHOUT_FORM.includes(def.type)) {
    const message = `${fieldAt(path)} has no JSON Schema, since it is of Zod's type ${quoteName(def.type)}. Omit it, or use another type in its place.`;
    throw new FakelogicError("InvalidConfig", message);
  }
  const form = formOf(def, inner);
  const checks = (def.checks ?? []).map(({ _zod }) => _zod.def);
  if (form.type) Object.assign(form, ...checks.map((check) => boundsOf(form, check)));
  const words = wordsOfStringbool(zodSchema);
  const pattern = [def, ...checks].map(patternOfUrl).find(Boolean);
  Object.assign(jsonSchema, form, words && { enum: words }, pattern && { pattern });
}

export function convertZod4(schema: Zod4Schema, inner: ConvertInner): object {
  const options = { unrepresentable: "any", override: (site: Site) => complete(site, inner) };
  const own = schema["~standard"].jsonSchema;
  if (own) return own.input({ target: "draft-2020-12", libraryOptions: options });
  // Early versions keep descriptions and examples in a registry of their own.
  const metadata = schema.meta && { get: (each: Zod4Schema) => each.meta?.() };
  return getPart("converters").fromZod4(schema as never, { ...options, io: "input", metadata } as never);
}

/** The schema of a list's elements, if the list itself is checked for nothing but its length. */
export function plainElementOf(schema: unknown): unknown {
  const { type, checks = [], element, innerType } = (schema as Partial<Zod4Schema>)._zod?.def ?? {};
  if (!checks.every(({ _zod }) => _zod?.def.check?.includes("length"))) return undefined;
  return type === "array" ? element : innerType && plainElementOf(innerType);
}
