import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { asLiteral, oneOfLiterals } from "../expressions.js";
import { fake, plus } from "./expressions.js";
import type { Values } from "./field.js";

export const MOST_OPTIONS = 24;

/** One of some values, of which there is at least one. */
export function oneOf(options: readonly Json[]): Values {
  const byFoldedText = new Map<string, Json>();
  for (const option of options) {
    const folded = (typeof option === "object" ? stringify(option) : String(option)).toLowerCase();
    if (!byFoldedText.has(folded)) byFoldedText.set(folded, asLiteral(option));
  }
  const different = [...byFoldedText.values()];
  return {
    value: oneOfLiterals(options.map(asLiteral)),
    variety: different.length,
    numbered: (number, most) => (most <= different.length ? { "list.at": [different, plus(number, -1)] } : undefined),
  };
}

/** One of the first few of some values, if there are any. */
export function oneOfFirst(values: readonly Json[]): Values | undefined {
  return values.length === 0 ? undefined : oneOf([...new Set(values)].slice(0, MOST_OPTIONS));
}

/** True so many times in a hundred. */
export function flag(percent: number, yes: Json, no: Json): Values {
  const truth = percent === 50 ? fake("bool") : fake("boolean.boolean", percent);
  return { ...oneOf([yes, no]), value: yes === true ? truth : { if: [truth, yes, no] } };
}
