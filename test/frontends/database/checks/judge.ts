import { PGlite } from "@electric-sql/pglite";
import initSqlJs from "sql.js";
import { expect } from "vitest";
import { seed } from "../../../../src/database/index.js";
import { POSTGRES } from "../../../../src/database/postgres/traits.js";
import { SQLITE } from "../../../../src/database/sqlite/traits.js";
import { constrain } from "../../../../src/frontends/database/checks/constrain.js";
import { parseCheck } from "../../../../src/frontends/database/checks/parse.js";
import { solveChecks } from "../../../../src/frontends/database/checks/solve.js";
import { valuesFor } from "../../../../src/frontends/database/values.js";
import { template, withBindings } from "../../../../src/frontends/expressions.js";
import { createGuesser } from "../../../../src/frontends/values/guess.js";
import { check, compile } from "../../../../src/index.js";
import { columnsOf, definition } from "./cases.js";

const TRAITS = { postgres: POSTGRES.schema, sqlite: SQLITE.schema };

/** Rows for the checks, from a config that gives no warning. `changes` replace parts of the named sources. */
export function fill(dialect, written, checks, { changes = {}, count = 200 } = {}) {
  const traits = TRAITS[dialect];
  const columns = columnsOf(written);
  const guesser = createGuesser(
    "things",
    columns.map(({ name }) => name),
  );
  const sources = columns.map((column) => ({
    column,
    draw: (constraints) => valuesFor(column, constraints, guesser, traits).value,
    presence: column.isNullable ? 0.7 : 1,
    freedom: "free",
    ...(Object.hasOwn(changes, column.name) && changes[column.name]),
  }));
  const now = Date.now();
  const parsed = checks.map((sql) => parseCheck({ name: "rule", sql }, columns, traits));
  const solved = solveChecks(sources, parsed, { traits, now });
  const made = constrain(solved);
  const row = withBindings({ ...guesser.bindings(), ...made.bindings }, template(made.members));
  const config = { schema: { things: { "gen.repeat": [count, row] } } };
  expect(check(config), JSON.stringify(row)).toEqual([]);
  const { things } = compile(config, { seed: 1, now: new Date(now).toISOString() }).generate();
  return { ...made, rows: things, constraints: solved.constraints, unread: solved.unread.map(({ sql }) => sql) };
}

/** For each dialect, a function that fills a table and has the database take the rows, unless a check is unread. */
export async function openJudges() {
  const [server, { Database }] = [new PGlite(), await initSqlJs()];
  await server.exec("CREATE TYPE mood AS ENUM ('sad', 'calm', 'glad'); SET TIME ZONE 'UTC'");
  return {
    close: () => server.close(),
    async postgres(columns, checks, options = {}) {
      await server.exec(`DROP TABLE IF EXISTS things; ${definition(columns, checks)}`);
      const { rows } = await server.query(
        "SELECT pg_get_constraintdef(oid) AS sql FROM pg_constraint WHERE conrelid = 'things'::regclass AND contype = 'c' ORDER BY oid",
      );
      const made = fill(
        "postgres",
        columns,
        rows.map(({ sql }) => sql.slice("CHECK ".length)),
        options,
      );
      const insert = "INSERT INTO things SELECT * FROM json_populate_recordset(NULL::things, $1::text::json)";
      if (made.unread.length === 0) await server.query(insert, [JSON.stringify(made.rows)]);
      return made;
    },
    async sqlite(columns, checks, options = {}) {
      const made = fill("sqlite", columns, checks, options);
      const database = new Database();
      try {
        database.run(definition(columns, checks));
        for (const row of made.unread.length === 0 ? made.rows : []) {
          const values = columnsOf(columns)
            .map(({ name }) => row[name])
            .map((value) => (value && typeof value === "object" ? JSON.stringify(value) : value));
          database.run(`INSERT INTO things VALUES (${values.map(() => "?")})`, values);
        }
      } finally {
        database.close();
      }
      return made;
    },
  };
}

const MYSQL_TYPES = { int2: "smallint", int4: "int", float8: "double", timestamp: "datetime" };

/** Whether `seed` fills a table with these checks, as MySQL or MariaDB prints them. The server checks each row. */
export async function mysqlTakes({ url, query }, columns, checks, count = 100) {
  const sql = definition(columns, checks).replace(/\b(int[24]|float8|timestamp)\b/g, (type) => MYSQL_TYPES[type]);
  await query(`SET sql_mode = 'ANSI_QUOTES,PIPES_AS_CONCAT'; DROP TABLE IF EXISTS things; ${sql}`);
  const result = await seed(url, { seed: 1, count, strict: true }).catch((error) => {
    if (!/is left out/.test(error.message)) throw error;
  });
  return result !== undefined && (await query("SELECT count(*) FROM things"))[0][0] === count;
}
