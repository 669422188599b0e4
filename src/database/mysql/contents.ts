import type { Json } from "../../../operators/value/json.js";
import type { Column, Table } from "../../frontends/database/catalog.js";
import { backQuoted } from "../quotes.js";
import type { MysqlSession } from "./session.js";
import { BINARY, GEOMETRY, readWrittenType } from "./types.js";

function selected({ name, type }: Column): string {
  const { base } = readWrittenType(type.declared);
  if (BINARY.test(base)) return `hex(${backQuoted(name)})`;
  if (GEOMETRY.test(base)) return `ST_AsText(${backQuoted(name)})`;
  return base === "bit" ? `${backQuoted(name)} + 0` : backQuoted(name);
}

function valueOf(text: string, { type }: Column): Json {
  if (BINARY.test(readWrittenType(type.declared).base)) {
    const asText = Buffer.from(text, "hex").toString();
    return type.name === "bytea" || /[\ufffd\0]|^\\x/.test(asText) ? `\\x${text.toLowerCase()}` : asText;
  }
  if (type.name === "bool") return text === "0" || text === "1" ? text === "1" : Number(text);
  if (!/^(int\d|float\d|numeric)$/.test(type.name)) return text;
  const number = Number(text);
  const isExact = type.name.startsWith("float") || text.replace(/\D/g, "").replace(/^0+|0+$/g, "").length <= 15;
  return isExact && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

export function countMysqlRows(session: MysqlSession, { name }: Table): Promise<number> {
  return session.number(`SELECT count(*) FROM ${backQuoted(name)}`);
}

export async function firstMysqlValues(
  session: MysqlSession,
  table: Table,
  names: readonly string[],
  order: "ASC" | "DESC",
  limit: number,
): Promise<Json[][]> {
  const columns = names.map(
    (name) => table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase()) as Column,
  );
  const quoted = names.map(backQuoted);
  // A zero date cannot be written again.
  const isThere = columns.map(
    ({ type }, at) => `${quoted[at]} ${/^(date|timestamp)$/.test(type.name) ? "> 0" : "IS NOT NULL"}`,
  );
  const rows = await session.rows(`SELECT ${columns.map(selected).join()} FROM ${backQuoted(table.name)}
    WHERE ${isThere.join(" AND ")} GROUP BY ${quoted.join()}
    ORDER BY ${quoted.map((name) => `${name} ${order}`).join()} LIMIT ${Math.min(limit, Number.MAX_SAFE_INTEGER)}`);
  return rows.map((row) => row.map((text, at) => valueOf(text, columns[at])));
}
