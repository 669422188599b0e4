import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { asLiteral, oneOfLiterals } from "../expressions.js";
import { fake, plus } from "./expressions.js";
import type { Values } from "./guess.js";

/** One of some values, of which there is at least one. */
export function oneOf(options: readonly Json[]): Values {
  const literals = options.map(asLiteral);
  const folded = (option: Json): string =>
    (typeof option === "object" ? stringify(option) : String(option)).toLowerCase();
  const different = literals.filter(
    (_, at) => options.findIndex((other) => folded(other) === folded(options[at])) === at,
  );
  return {
    value: oneOfLiterals(literals),
    variety: different.length,
    numbered: (number, most) => (most <= different.length ? { "list.at": [different, plus(number, -1)] } : undefined),
  };
}

/** True so many times in a hundred. */
export function flag(percent: number, yes: Json, no: Json): Values {
  const truth = percent === 50 ? fake("bool") : fake("boolean.boolean", percent);
  return { ...oneOf([yes, no]), value: yes === true ? truth : { if: [truth, yes, no] } };
}
