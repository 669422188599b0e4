// The ways in which a relation changes how a column gets its values.
import type { Json } from "../../../../operators/value/json.js";
import { INDEX } from "../../values/expressions.js";
import type { ColumnSource } from "../checks/context.js";
import type { SourceChange } from "../plan.js";

const drawing = (source: ColumnSource, change: (value: Json) => Json): ColumnSource => ({
  ...source,
  draw: (constraints) => change(source.draw(constraints)),
  drawAlone: undefined,
});

export function always(value: Json): SourceChange {
  return ({ column }) => ({ column, draw: () => value, presence: 1, freedom: "fixed" });
}

/** The first rows get these values. */
export function startingWith(values: readonly Json[]): SourceChange {
  const own = values.length === 1 ? values[0] : { "list.at": [[...values], { "-": [INDEX, 1] }] };
  return (source) => drawing(source, (value) => ({ if: [{ "<=": [INDEX, values.length] }, own, value] }));
}

/** The id of a polymorphic pair is there whenever its type is, and may be a number in a column of text. */
export function pairedId(needsText: boolean): SourceChange {
  return (source) => ({ ...drawing(source, (value) => (needsText ? { cat: [value] } : value)), presence: 1 });
}
