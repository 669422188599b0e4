import { OWN_TYPES } from "../fake/catalog/catalog.js";
import { isObject, type Json, type JsonObject } from "../value/json.js";
import { stringify } from "../value/stringify.js";

/**
 * Text that all spellings of one expression share: with or without an array around one argument, under any name of a
 * type, and with members in any order. It holds the definitions that the expression uses. Masked values depend on it.
 */
export function canonicalText(
  expression: Json,
  operatorOf: (object: JsonObject) => string | undefined,
  definitions: JsonObject = {},
): string {
  const used = new Set<string>();

  function write(value: Json): string {
    if (Array.isArray(value)) return `[${value.map(write).join()}]`;
    if (!isObject(value)) return stringify(value);
    const name = operatorOf(value);
    if (name === undefined || name === "preserve") {
      const keys = Object.keys(value).sort();
      return `{${keys.map((key) => `${stringify(key)}:${write(value[key])}`).join()}}`;
    }
    const args = [value[name]].flat() as Json[];
    const [first] = args;
    if (name === "fake" && typeof first === "string") args[0] = OWN_TYPES.get(first)?.names[0] ?? first;
    if (name === "gen.use" && typeof first === "string" && Object.hasOwn(definitions, first)) used.add(first);
    return `{${stringify(name)}:${write(args)}}`;
  }

  let text = write(expression);
  for (const name of used) text += write(definitions[name]);
  return text;
}
