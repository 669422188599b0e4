import { getPart } from "../../../../operators/parts/registry.js";
import { boundOn, dateForm, type Keywords, NATIVE_KEYWORD } from "./natives.js";

interface Zod3Definition {
  readonly typeName?: string;
  readonly value?: unknown;
  readonly checks?: readonly { readonly kind: string; readonly value?: unknown }[];
}

function complete(json: Keywords | undefined, { typeName, value, checks = [] }: Zod3Definition): Keywords | undefined {
  if (typeName === "ZodBigInt" || typeof value === "bigint") return { ...json, [NATIVE_KEYWORD]: "bigint" };
  if (typeName === "ZodSet") return { ...json, [NATIVE_KEYWORD]: "set" };
  if (typeName === "ZodMap") return { ...json, [NATIVE_KEYWORD]: "map" };
  if (typeName !== "ZodDate") return json;
  const form = { ...json, ...dateForm() };
  for (const check of checks) Object.assign(form, boundOn(form, check.kind === "min" ? "min" : "max", check.value));
  return form;
}

export function convertZod3(schema: object): object {
  const options = { pipeStrategy: "input", removeAdditionalStrategy: "strict", postProcess: complete };
  return getPart("converters").fromZod3(schema as never, options as never);
}
