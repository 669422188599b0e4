// What a table's checks ask of a column that is to hold another table's keys.
import type { Column } from "../catalog.js";
import type { ParsedCheck } from "../checks/parse.js";
import { type Sql, withoutCasts } from "../checks/sql.js";

/** The innermost expressions that read the column. */
function usesIn(sql: Sql, name: string): Sql[] {
  const args = sql.args.map(withoutCasts);
  if (args.some((arg) => arg.op === "column" && arg.name === name)) return [{ ...sql, args }];
  return args.flatMap((arg) => usesIn(arg, name));
}

export const usesOf = (checks: readonly ParsedCheck[], name: string): Sql[] =>
  checks.flatMap(({ condition }) => usesIn(condition, name));

export const comparesColumns = ({ op, args }: Sql): boolean =>
  /^(<>|[<>]=?)$/.test(op) && args.every((arg) => arg.op === "column");

function asksForPositive({ op, args: [, bound] }: Sql): boolean {
  const least = bound?.op === "literal" ? Number(bound.value ?? NaN) : NaN;
  return (op === ">=" && least <= 1) || ((op === ">" || op === "<>") && least <= 0);
}

/** Whether a use could refuse a key, whatever the rest of the row holds. */
export const limitsValues = (use: Sql): boolean =>
  use.op !== "isnull" && !comparesColumns(use) && !asksForPositive(use);

/** The texts that a column's type or checks allow, or nothing if they leave it free. */
export function listedTexts(checks: readonly ParsedCheck[], { name, type }: Column): readonly string[] | undefined {
  const uses = usesOf(checks, name).filter(limitsValues);
  if (uses.length === 0) return type.labels;
  const lists = uses.filter(({ op }) => op === "in" || op === "=");
  return lists.flatMap(({ args }) => args.flatMap(({ value }) => (typeof value === "string" ? value : [])));
}
