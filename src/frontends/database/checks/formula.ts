import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import type { ReadColumn } from "./context.js";
import type { Linear } from "./linear.js";

/** What a check asks of some columns where none of them is NULL. All that it has must hold. */
export interface Demand {
  readonly is: "demand";
  readonly columns: readonly string[];
  /** Of its one column. Ranges are `sums`. */
  readonly constraints?: Omit<Constraints, "min" | "max">;
  readonly excluded?: readonly Json[];
  /** Each is at most 0. */
  readonly sums?: readonly Linear[];
  /** It is 0. The `sums` say so too. */
  readonly equation?: Linear;
  /** For `<>`: the sums of `<` and of `>`, one of which must be possible. */
  readonly sides?: readonly Linear[];
  readonly holds?: (read: ReadColumn) => Json;
  /** Turns any value of its one column into one for which it `holds`. */
  readonly adjust?: (value: Json) => Json;
  /** For a column, the value for which it `holds`. */
  readonly solutions?: ReadonlyMap<string, (read: ReadColumn) => Json>;
  /** Whether it `holds` for nearly all values, as `<>` does, or for nearly none. */
  readonly odds?: "high" | "low";
}

export type Fact = Demand | { readonly is: "null" | "present"; readonly column: string };

/** Rows that meet it pass the check. It has no negation, so a part that cannot be read is safely `NEVER`. */
export type Formula = Fact | { readonly is: "all" | "any"; readonly parts: readonly Formula[] };

export const ALWAYS: Formula = { is: "all", parts: [] };
export const NEVER: Formula = { is: "any", parts: [] };

export const demand = (columns: readonly string[], asked: Omit<Demand, "is" | "columns">): Demand => ({
  is: "demand",
  columns,
  ...asked,
});

export function factsIn(formula: Formula): Fact[] {
  return "parts" in formula ? formula.parts.flatMap(factsIn) : [formula];
}

export const columnsOfFact = (fact: Fact): readonly string[] => (fact.is === "demand" ? fact.columns : [fact.column]);

export function all(...given: Formula[]): Formula {
  if (given.includes(NEVER)) return NEVER;
  const parts = given.flatMap((part) => (part.is === "all" ? part.parts : [part]));
  return parts.length > 1 ? { is: "all", parts } : (parts[0] ?? ALWAYS);
}

function passesNull(formula: Formula, column: string): boolean {
  if (!("parts" in formula)) return formula.is === "demand" && formula.columns.includes(column);
  const passes = (part: Formula): boolean => passesNull(part, column);
  return formula.is === "all" ? formula.parts.every(passes) : formula.parts.some(passes);
}

export const isListDemand = (part: Formula): part is Demand =>
  part.is === "demand" && part.constraints?.options !== undefined;

/** The lists of one column become one, and NULL is no case of its own where another case lets it pass. */
export function any(...given: Formula[]): Formula {
  if (given.includes(ALWAYS)) return ALWAYS;
  const flat = given.flatMap((part) => (part.is === "any" ? part.parts : [part]));
  const parts = flat.flatMap((part): Formula[] => {
    if (part.is === "null") return flat.some((other) => passesNull(other, part.column)) ? [] : [part];
    if (!isListDemand(part)) return [part];
    const lists = flat.filter(isListDemand).filter(({ columns }) => columns[0] === part.columns[0]);
    const options = [...new Set(lists.flatMap(({ constraints }) => constraints?.options ?? []))];
    return part === lists[0] ? [demand(part.columns, { constraints: { options } })] : [];
  });
  return parts.length > 1 ? { is: "any", parts } : (parts[0] ?? NEVER);
}
