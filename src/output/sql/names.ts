import { FakelogicError } from "../../../operators/errors.js";
import { quoteName } from "../../../operators/value/describe.js";
import type { SqlTraits } from "../../database/traits.js";
import { refuseNul } from "../characters.js";
import type { SqlTable } from "./tables.js";

/** A name that the config gives, in quotes. */
export function sqlName(name: string, sql: SqlTraits): string {
  if (name === "")
    throw new FakelogicError("InvalidConfig", "A table or column needs a name in SQL. Rename the empty key.");
  return sql.identifier(refuseNul(name, "A name in SQL"));
}

export function sqlNames(names: readonly string[], sql: SqlTraits): string {
  return names.map((name) => sqlName(name, sql)).join(", ");
}

function checkDistinct(named: readonly { name: string }[], { nameKey }: SqlTraits): void {
  const seen = new Map<string, string>();
  for (const { name } of named) {
    const other = seen.get(nameKey(name));
    if (other !== undefined) {
      const message = `This database takes ${quoteName(other)} and ${quoteName(name)} for one name. Rename one.`;
      throw new FakelogicError("InvalidConfig", message);
    }
    seen.set(nameKey(name), name);
  }
}

/** Throws unless the database can tell the tables apart, and the columns of each. */
export function checkDistinctNames(tables: readonly SqlTable[], sql: SqlTraits): void {
  checkDistinct(tables, sql);
  for (const { columns } of tables) checkDistinct(columns, sql);
}
