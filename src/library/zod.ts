import { quoteName } from "../../operators/value/describe.js";

// What Zod knows of a schema and its JSON Schema does not say. Other libraries' schemas have no `_zod`.

interface ZodSchema {
  readonly _zod?: {
    readonly def: {
      readonly type: string;
      readonly check?: string;
      readonly checks?: readonly ZodSchema[];
      readonly element?: ZodSchema;
      readonly innerType?: ZodSchema;
    };
    /** The schema of which this is a copy, as `describe` makes one. */
    readonly parent?: ZodSchema;
    readonly bag?: { readonly truthy?: readonly string[]; readonly falsy?: readonly string[] };
  };
}

interface Site {
  readonly zodSchema: ZodSchema;
  readonly jsonSchema: Record<string, unknown>;
  /** In the JSON Schema. */
  readonly path: readonly (string | number)[];
}

const SUBSTITUTES: Readonly<Record<string, string>> = {
  date: "z.iso.datetime()",
  bigint: "z.int(), or a string of digits,",
  set: "z.array()",
  map: "z.record()",
};

/** Lists the words that a `z.stringbool()` takes. */
export function override({ zodSchema, jsonSchema }: Site): void {
  for (let zod = zodSchema._zod; zod; zod = zod.parent?._zod) {
    const { truthy, falsy = [] } = zod.bag ?? {};
    if (truthy) jsonSchema.enum = [...truthy, ...falsy];
  }
}

/** The field that has no JSON Schema, and what to write there. `convert` converts the schema with these options. */
export function findUnrepresentable(convert: (options: object) => unknown): { subject: string; substitute: string } {
  let site: Site | undefined;
  try {
    convert({ unrepresentable: (found: Site) => void (site = found) });
  } catch {
    // It fails as it did before, but has now said where.
  }
  const keys = [...(site?.path ?? [])];
  let field = "";
  while (keys.length > 0) {
    const keyword = keys.shift();
    if (keyword === "properties") field += `${field && "."}${keys.shift()}`;
    else if (keyword === "items" || keyword === "prefixItems") field += "[]";
  }
  return {
    subject: field === "" ? "The input" : `The field ${quoteName(field)}`,
    substitute: SUBSTITUTES[site?.zodSchema._zod?.def.type ?? ""] ?? "a type that JSON has",
  };
}

/** The schema of a list's elements, if the list itself is checked for nothing but its length. */
export function plainElementOf(schema: unknown): unknown {
  const { type, checks = [], element, innerType } = (schema as ZodSchema)._zod?.def ?? {};
  if (!checks.every(({ _zod }) => _zod?.def.check?.includes("length"))) return undefined;
  return type === "array" ? element : innerType && plainElementOf(innerType);
}
