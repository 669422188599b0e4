import { getPart } from "../../../../operators/parts/registry.js";
import { bigintForm, boundOn, type ConvertInner, dateForm, type Keywords, mapForm, setForm } from "./natives.js";

interface ValibotItem {
  readonly type: string;
  readonly key?: unknown;
  readonly value?: unknown;
  readonly requirement?: unknown;
}

function formOf({ type, key, value }: ValibotItem, inner: ConvertInner): Keywords | undefined {
  if (type === "date") return dateForm();
  if (type === "bigint") return bigintForm();
  if (type === "set") return setForm(inner(value));
  if (type === "map") return mapForm(inner(key), inner(value));
  return type === "undefined" || type === "void" ? { not: {} } : undefined;
}

function withAction(json: Keywords, { type, requirement }: ValibotItem): Keywords {
  // These are not the formats that the converter takes them for: they have no seconds, or no zone.
  if (/^iso_(date_time|time|time_second)$/.test(type))
    return { ...json, format: undefined, pattern: (requirement as RegExp).source };
  const [, end] = /^(min|max|gt|lt)_(?:value|size)$/.exec(type) ?? [];
  if (end === undefined) return json;
  const isInclusive = end === "min" || end === "max";
  return { ...json, ...boundOn(json, end === "min" || end === "gt" ? "min" : "max", requirement, isInclusive) };
}

/** What the converter ignores, such as a `check`, is left to the schema's own validation. */
export function convertValibot(schema: object, inner: ConvertInner): object {
  const options = {
    typeMode: "input",
    errorMode: "ignore",
    overrideSchema: (site: { valibotSchema: ValibotItem }) => formOf(site.valibotSchema, inner),
    overrideAction: (site: { jsonSchema: Keywords; valibotAction: ValibotItem }) =>
      withAction(site.jsonSchema, site.valibotAction),
  };
  const own = (schema as { "~standard": { jsonSchema?: { input(options: object): object } } })["~standard"].jsonSchema;
  if (own) return own.input({ target: "draft-2020-12", libraryOptions: options });
  return getPart("converters").fromValibot(schema as never, { ...options, target: "draft-2020-12" } as never);
}
