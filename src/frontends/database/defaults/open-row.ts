import { isObject, type Json, type JsonObject } from "../../../../operators/value/json.js";
import type { Constraints, Values } from "../../values/field.js";
import { callOf } from "../../values/trials.js";
import { wordsOf } from "../../values/rules/words.js";
import type { Column } from "../catalog.js";
import type { ParsedCheck } from "../checks/parse.js";
import type { TablePlan } from "../plan.js";
import { permits } from "./permits.js";

/** A row that meets its constraints, and whose expressions may still be replaced by others that meet them. */
export interface OpenRow {
  readonly plan: TablePlan;
  readonly checks: readonly ParsedCheck[];
  readonly members: Map<string, Json>;
  readonly bindings: JsonObject;
  /** The columns that make their own values, and are in no key. */
  readonly free: readonly Column[];
  constraintsOn(column: Column): Constraints;
  /** What its name and type suggest. */
  guess(column: Column): Values;
}

/** A name in snake case. */
export const snakeName = ({ name }: Pick<Column, "name">): string => wordsOf(name).join("_");

/** Whether a column may get this value in any row. */
export function accepts(row: OpenRow, column: Column, value: Json): boolean {
  const isOpen = row.free.includes(column) && row.members.has(column.name);
  return isOpen && (value !== null || column.isNullable) && permits(row.checks, column.name, value);
}

/** An expression without its chance of NULL. */
export function required(expression: Json): Json {
  const args = isObject(expression) ? expression["gen.optional"] : undefined;
  return Array.isArray(args) ? args[1] : expression;
}

/** A column's expression. Where a check reads the column, that is a binding of its name. */
export function expressionOf({ members, bindings }: OpenRow, { name }: Column): Json {
  const member = members.get(name) ?? null;
  return isObject(member) && member.var === name && Object.hasOwn(bindings, name) ? bindings[name] : member;
}

/** All that an expression can give, if it only chooses among literals. */
export function optionsIn(optional: Json): Json[] | undefined {
  const expression = required(optional);
  if (typeof expression !== "object" || expression === null) return [expression];
  const call = callOf(expression);
  if (call) return call[0] === "enum" ? call.slice(1) : undefined;
  const args = isObject(expression) ? expression.if : undefined;
  if (!Array.isArray(args)) return undefined;
  const branches = args.filter((_, at) => at % 2 === 1 || at === args.length - 1).map(optionsIn);
  return branches.every((branch) => branch !== undefined) ? [...new Set(branches.flat())] : undefined;
}
