import { describe, expect, onTestFinished, test } from "vitest";
import { open } from "../../src/database/open.js";
import { loadOrder } from "../../src/database/order.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";

const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]));

test("tables load parents first, and a cycle together", () => {
  const parents = {
    lines: ["orders"],
    orders: ["staff", "absent"],
    staff: ["shops", "staff"],
    shops: ["staff"],
    tags: [],
  };
  const feeds = Object.entries(parents).map(([name, names]) => ({
    table: { name, foreignKeys: names.map((parent) => ({ parent })) },
  }));
  const names = loadOrder(feeds).map((group) => group.map(({ table }) => table.name));
  expect(names).toEqual([["staff", "shops"], ["orders"], ["lines"], ["tags"]]);
});

describe.skipIf(lacksPostgres)("PostgreSQL's catalog", () => {
  const createDatabase = usePostgres();

  async function read(sql, role = "url") {
    const connection = await open((await createDatabase(sql))[role]);
    onTestFinished(() => connection.close());
    return { connection, tables: byName((await connection.readCatalog()).tables) };
  }

  test("types, through domains", async () => {
    const { tables } = await read(`
      CREATE EXTENSION citext; CREATE SCHEMA "A b"; CREATE SEQUENCE shared;
      CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE TYPE pair AS (a int, b varchar(3));
      CREATE DOMAIN short AS varchar(5) NOT NULL DEFAULT 'a' CHECK (VALUE <> '');
      CREATE DOMAIN code AS short CHECK (VALUE ~ '^a');
      CREATE TABLE "A b"."T" (
        id int GENERATED ALWAYS AS IDENTITY, serial bigserial, drawn int DEFAULT nextval('shared'),
        label text DEFAULT 'n' || nextval('shared'), code code, moods mood[], prices numeric(6, 2)[], span tstzrange,
        spans int4multirange, pair pair, email citext, at timestamp(3), twice int GENERATED ALWAYS AS (drawn * 2) STORED);
      CREATE VIEW seen AS SELECT 1`);
    expect(Object.keys(tables)).toEqual(["A b.T"]);
    const columns = byName(tables["A b.T"].columns);
    expect(columns).toMatchObject({
      id: { sequence: '"A b"."T_id_seq"', isNullable: false, isGenerated: false },
      serial: { sequence: '"A b"."T_serial_seq"', type: { name: "int8" } },
      drawn: { sequence: "shared", isNullable: true },
      code: {
        isNullable: false,
        default: "'a'::character varying",
        type: { name: "varchar", length: 5, declared: "code" },
      },
      moods: { type: { name: "array", element: { name: "enum", labels: ["sad", "glad"] } } },
      prices: { type: { element: { name: "numeric", precision: 6, scale: 2 } } },
      span: { type: { name: "tstzrange", element: { name: "timestamptz" } } },
      spans: { type: { element: { name: "int4" } } },
      pair: { type: { name: "composite", fields: [{ name: "a" }, { name: "b", type: { length: 3 } }] } },
      email: { type: { name: "citext" } },
      at: { type: { precision: 3 } },
      twice: { isGenerated: true },
    });
    expect(columns.label.sequence).toBeUndefined();
    expect(tables["A b.T"].checks.map(({ name, column }) => [name, column])).toEqual([
      ["code_check", "code"],
      ["short_check", "code"],
    ]);
  });

  test("keys", async () => {
    const { tables } = await read(`
      CREATE TABLE t (a int, b int, email text, gone bool, span int4range, low text GENERATED ALWAYS AS (lower(email)) STORED,
        PRIMARY KEY (b, a) INCLUDE (gone), CONSTRAINT apart EXCLUDE USING gist (span WITH &&), CONSTRAINT low UNIQUE (low));
      CREATE UNIQUE INDEX live ON t (a, lower(email)) WHERE NOT gone;
      CREATE TABLE c (x int, y int, CONSTRAINT up FOREIGN KEY (y, x) REFERENCES t DEFERRABLE)`);
    expect(tables.t.keys).toEqual([
      { name: "t_pkey", columns: ["b", "a"], isPrimary: true, isLoose: false },
      { name: "apart", columns: ["span"], isPrimary: false, isLoose: true },
      { name: "live", columns: ["a", "email"], isPrimary: false, isLoose: true, where: "(NOT gone)" },
      { name: "low", columns: ["email"], isPrimary: false, isLoose: true },
    ]);
    expect(tables.c.foreignKeys).toEqual([
      { name: "up", columns: ["y", "x"], parent: "t", parentColumns: ["b", "a"], isDeferrable: true },
    ]);
  });

  test("partitions count for their root, whose check holds just where a row has a leaf", async () => {
    const { tables, connection } = await read(`
      CREATE TABLE owners (id int PRIMARY KEY);
      CREATE TABLE hashed (id int, n int) PARTITION BY HASH (id);
      CREATE TABLE h0 PARTITION OF hashed FOR VALUES WITH (MODULUS 2, REMAINDER 0) PARTITION BY RANGE (n);
      CREATE TABLE h1 PARTITION OF hashed FOR VALUES WITH (MODULUS 2, REMAINDER 1) PARTITION BY RANGE (n);
      CREATE TABLE h00 PARTITION OF h0 (UNIQUE (id), FOREIGN KEY (n) REFERENCES owners) FOR VALUES FROM (1) TO (3);
      CREATE TABLE h10 PARTITION OF h1 (UNIQUE (id), FOREIGN KEY (n) REFERENCES owners) FOR VALUES FROM (1) TO (3);
      CREATE TABLE whole (n int) PARTITION BY HASH (n);
      CREATE TABLE w0 PARTITION OF whole FOR VALUES WITH (MODULUS 1, REMAINDER 0);
      CREATE TABLE rest (n int) PARTITION BY LIST (n); CREATE TABLE r PARTITION OF rest DEFAULT;
      CREATE TABLE bare (n int) PARTITION BY LIST (n);
      CREATE TABLE listed (n int PRIMARY KEY) PARTITION BY LIST (n);
      CREATE TABLE l1 PARTITION OF listed FOR VALUES IN (1); CREATE TABLE l2 PARTITION OF listed FOR VALUES IN (2);
      CREATE TABLE fans (n int REFERENCES l2)`);
    expect(Object.keys(tables)).toEqual(["bare", "fans", "hashed", "listed", "owners", "rest", "whole"]);
    expect(tables).toMatchObject({
      hashed: { keys: [{ columns: ["id"] }], foreignKeys: [{ parent: "owners" }] },
      whole: { checks: [] },
      rest: { checks: [] },
      bare: { obstacle: "it has no partitions" },
      fans: { foreignKeys: [{ parent: "listed" }] },
    });
    for (const [name, allowed] of Object.entries({ hashed: [[1], [2]], listed: [[2]] })) {
      const [{ sql }] = tables[name].checks;
      await connection.execute(
        `DELETE FROM owners; INSERT INTO owners SELECT n FROM generate_series(0, 4) n WHERE ${sql}`,
      );
      expect(await connection.values(tables.owners, ["id"], 9)).toEqual(allowed);
    }
  });

  test("missing rights are obstacles", async () => {
    const { tables, connection } = await read(
      `CREATE SCHEMA closed; CREATE TABLE closed.t (id serial); CREATE TABLE seen (a int); CREATE TABLE blind (a int);
      GRANT SELECT ON seen TO seeder; GRANT INSERT ON blind TO seeder`,
      "seederUrl",
    );
    expect(Object.values(tables).map(({ obstacle }) => obstacle)).toEqual([
      "the role may not read it",
      "the role may not use its schema",
      "the role may not insert into it",
    ]);
    expect(await connection.count(tables.blind)).toBe(0);
  });

  test("contents are exact, and leave out inheriting tables", async () => {
    const { tables, connection } = await read(`
      CREATE TABLE t (id int8, price numeric(5, 2), ok bool, bytes bytea, at timestamptz); CREATE TABLE heir () INHERITS (t);
      INSERT INTO t VALUES (9007199254740993, 10, true, 'a', '2020-01-01 01:00+01'), (2, 1.50, false, '', NULL), (NULL, 1, true, '', NULL);
      INSERT INTO heir VALUES (1, 99, true, '', NULL)`);
    expect(await connection.count(tables.t)).toBe(3);
    expect(await connection.values(tables.t, ["id", "price", "ok", "bytes"], 5)).toEqual([
      [2, 1.5, false, "\\x"],
      ["9007199254740993", 10, true, "\\x61"],
    ]);
    expect(await connection.greatest(tables.t, "at")).toBe("2020-01-01 00:00:00+00");
    expect(await connection.greatest(tables.heir, "at")).toBeNull();
  });
});
