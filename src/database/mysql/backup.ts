// A copy of a table that cannot roll back, from which its rows are put back if their replacement fails.
import type { Column, Table } from "../../frontends/database/catalog.js";
import { backQuoted } from "../quotes.js";
import type { MysqlSession } from "./session.js";

const MOST_ROWS = 100_000;

/** Gives a column's value as SQL. A FLOAT prints only six digits, and JSON takes no bytes. */
function literalOf({ name, type }: Column): string {
  const value = type.name === "float4" ? `${backQuoted(name)} + 0e0` : backQuoted(name);
  const bytes = `concat('unhex(''', hex(CAST(${value} AS BINARY)), ''')')`;
  return `ifnull(${type.name === "json" ? `concat('CONVERT(', ${bytes}, ' USING utf8mb4)')` : bytes}, 'NULL')`;
}

/** Gives the function that puts the present rows back, unless they are too many to hold. */
export async function backUp(session: MysqlSession, table: Table): Promise<(() => Promise<void>) | undefined> {
  const name = backQuoted(table.name);
  const columns = table.columns.filter(({ isGenerated }) => !isGenerated);
  const rows = await session.rows(`SELECT ${columns.map(literalOf).join()} FROM ${name} LIMIT ${MOST_ROWS + 1}`);
  if (rows.length > MOST_ROWS) return undefined;
  const names = columns.map((column) => backQuoted(column.name)).join();
  return async () => {
    // Old rows may hold what a strict mode refuses, such as zero dates.
    await session.run("SET sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'");
    await session.run(`DELETE FROM ${name}`);
    for (const row of rows) await session.rows(`INSERT INTO ${name} (${names}) VALUES (${row.join()})`);
  };
}
