import { FakelogicError } from "../../../../operators/errors.js";
import { messageOf } from "../../../../operators/value/describe.js";
import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { ARKTYPE_OPTIONS } from "./arktype.js";
import { asGenerated, type ConvertInner } from "./natives.js";
import { convertValibot } from "./valibot.js";
import { convertZod4, plainElementOf, type Zod4Schema } from "./zod.js";
import { convertZod3 } from "./zod3.js";

/** A validation library's schema, as JSON Schema of its input. */
export interface Converted {
  readonly document: Json;
  readonly references: ReadonlyMap<string, Json>;
  /** Of a list whose elements can be validated one by one. */
  readonly element: unknown;
}

interface LibrarySchema {
  readonly "~standard"?: {
    readonly vendor?: string;
    readonly jsonSchema?: { readonly input?: (options: object) => object };
  };
}

function convert(schema: LibrarySchema, inner: ConvertInner): object {
  const { vendor, jsonSchema } = schema["~standard"] ?? {};
  if ("_zod" in schema) return convertZod4(schema as Zod4Schema, inner);
  if ("_def" in schema && !jsonSchema) return convertZod3(schema);
  if (vendor === "valibot") return convertValibot(schema, inner);
  if (typeof jsonSchema?.input === "function")
    return jsonSchema.input({
      target: "draft-2020-12",
      ...(vendor === "arktype" && { libraryOptions: ARKTYPE_OPTIONS }),
    });
  const message =
    "This schema has no `~standard.jsonSchema`, and is not Zod's or Valibot's. Convert it to JSON Schema.";
  throw new FakelogicError("InvalidConfig", message);
}

export function convertLibrarySchema(source: object): Converted {
  const references = new Map<string, Json>();
  const uris = new Map<unknown, string>();

  /** One that has references of its own, or holds itself, must be a document. */
  function inner(schema: unknown): object {
    const known = uris.get(schema);
    if (known !== undefined) return { $ref: known };
    const uri = `element-${uris.size + 1}`;
    uris.set(schema, uri);
    const document = asGenerated(convert(schema as LibrarySchema, inner));
    references.set(uri, document);
    return stringify(document).includes('"$ref"') ? { $ref: uri } : (document as object);
  }

  try {
    return { document: asGenerated(convert(source, inner)), references, element: plainElementOf(source) };
  } catch (cause) {
    if (cause instanceof FakelogicError) throw cause;
    const message = `The input has no JSON Schema (${messageOf(cause)}). Use a type that JSON has in its place.`;
    throw new FakelogicError("InvalidConfig", message, { cause });
  }
}
