import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { load, seed } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { open } from "../../src/database/open.js";
import { keepsInterval } from "../../src/database/postgres/interval.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";

const LONG = { tags: "long" };
const ID = { "gen.index": [] };
const rows = (count, row) => ({ "gen.repeat": [count, row] });
const tables = (schema) => compile({ schema }, { seed: 1 });
/** With so many rows, COPY's text comes from the byte writer. */
const put = (url, column, value) =>
  load(tables({ t: rows(20, { [column]: { var: "v" } }) }), url, { data: { v: value } });
const GRANTS = "; GRANT SELECT, INSERT, DELETE ON ALL TABLES IN SCHEMA public TO seeder";

describe.skipIf(lacksPostgres)("rules", () => {
  const createDatabase = usePostgres();
  const logs = (table) => `CREATE RULE logs AS ON INSERT TO ${table} DO ALSO INSERT INTO log VALUES (NEW.id);`;

  test.each([
    ["DO ALSO INSERT INTO log VALUES (NEW.id)", 5, 5],
    ["DO INSTEAD INSERT INTO log VALUES (NEW.id)", 0, 5],
    ["WHERE NEW.id > 3 DO INSTEAD INSERT INTO log VALUES (NEW.id)", 3, 2],
    ["DO INSTEAD NOTHING", 0, 0],
  ])("%s is followed, and the table's own rows are reported", async (rule, kept, logged) => {
    const { url, query } = await createDatabase(`CREATE TABLE log (id int);
      CREATE TABLE t (id int PRIMARY KEY, boss int REFERENCES t); CREATE RULE r AS ON INSERT TO t ${rule}`);
    expect(await load(tables({ t: rows(5, { id: ID, boss: 2 }) }), url)).toEqual({
      tables: [{ name: "t", rows: kept }],
    });
    expect(await query("SELECT count(*)::int, (SELECT count(*)::int FROM log) FROM t")).toEqual([[kept, logged]]);
  });

  const cycle = (boss, rules) =>
    createDatabase(`CREATE TABLE log (id int); CREATE TABLE shops (id int PRIMARY KEY, boss int ${boss});
      CREATE TABLE staff (id int PRIMARY KEY, shop int NOT NULL REFERENCES shops);
      ALTER TABLE shops ADD FOREIGN KEY (boss) REFERENCES staff; ${rules} ${GRANTS}`);

  test.each([
    ["NOT NULL", ["shops"]],
    ["NOT NULL", ["staff"]],
    ["", ["shops", "staff"]],
  ])("a cycle is filled: %s %j", async (boss, ruled) => {
    const { seederUrl, query } = await cycle(boss, ruled.map(logs).join(""));
    expect((await seed(seederUrl, { exclude: ["log"], seed: 1 })).tables.map((table) => table.rows)).toEqual([10, 10]);
    expect(await query("SELECT count(*)::int FROM log")).toEqual([[10 * ruled.length]]);
  });

  test("a cycle that rules leave no way to write says what to change", async () => {
    const { url } = await cycle("NOT NULL", logs("shops") + logs("staff"));
    const generator = tables({ shops: rows(1, { id: 1, boss: 1 }), staff: rows(1, { id: 1, shop: 1 }) });
    await expect(load(generator, url)).rejects.toThrow("make this key DEFERRABLE");
  });
});

describe.skipIf(lacksPostgres)("times and intervals", () => {
  const createDatabase = usePostgres();
  const TYPES = "CREATE DOMAIN days AS interval day; CREATE TYPE visit AS (note text, at timestamptz, stay days);";
  const NOON = "2020-01-01 12:00:00";
  /** A type, a value that it would change, and one that it keeps. */
  const CASES = [
    ["timestamptz", `${NOON}.9999999Z`, `${NOON}.999999000+02:00`],
    ["timestamptz", "20200101T120000.1234567", "20200101T120000.123456"],
    ["timestamptz(6)", "2020-1-1 1:2:3.1234567", "2020.01.02 1:2:3"],
    ["timestamp", `${NOON}.9999999`, `${NOON}.5`],
    ["time", "12:00:00.0000001", "12:00:00.000001"],
    ["time", "2020-01-01 10:00 PM", "10:00 PM"],
    ["timetz", "12:00:00.1234567+02", "12:00:00.1+02"],
    ["timetz", `${NOON}+02`, `${NOON} Asia/Tokyo`],
    ["date", "Jan 1 2020 10:00", "Jan 1 2020 00:00"],
    ["interval", "0.0000001 seconds", 0.1 + 0.2],
    ["interval", "1.05 years", "1.5 years 1.1 months"],
    ["interval(0)", "1.7 seconds", "1.5 minutes"],
    ["interval(0)", 1.5, 90],
    ["interval day", "1 day 23 hours", "2 weeks"],
    ["interval day", 1.5, 3],
    ["interval day", "P1DT1H", "P1M2D"],
    ["interval year", "1-6", "24 months ago"],
    ["interval hour to minute", "1 2:03:04", "1 2:03"],
    ["days[]", ["36 hours"], ["2 days"]],
    ["days[]", '{2 days,"36 hours"}', '[0:1]={"2 days",NULL}'],
    ["timestamptz[]", [`${NOON}.1234567`], [NOON]],
    ["tstzrange", `["${NOON}.1234567",)`, `["${NOON}",infinity)`],
    ["tstzmultirange", `{[,${NOON}.1234567)}`, `{empty, [,${NOON})}`],
    ["daterange", `[${NOON},)`, "empty"],
    ["visit", { stay: "1 hour" }, { at: NOON, stay: 2 }],
    ["visit", '("a,""b",,1 hour)', '("1 hour,",,1 day)'],
    ["visit[]", `{"(a,\\"${NOON}.1234567\\",)"}`, `{"(a,\\"${NOON}\\",)"}`],
  ];

  test.for(["", "CREATE RULE r AS ON INSERT TO t DO ALSO NOTHING"])(
    "none is rounded or cut: %#",
    LONG,
    async (rule) => {
      const { url } = await createDatabase(
        `${TYPES} CREATE TABLE t (${CASES.map(([type], at) => `c${at} ${type}`)}); ${rule}`,
      );
      for (const [at, [type, changed, kept]] of CASES.entries()) {
        await expect(put(url, `c${at}`, changed), type).rejects.toThrow(/would (round|keep only)/);
        await put(url, `c${at}`, kept);
      }
    },
  );

  test("an interval is refused just where the server would change it", LONG, async () => {
    const limits = ["year", "month", "day", "hour", "minute", "second(0)", "second(2)"];
    const { url, query } =
      await createDatabase(`CREATE TABLE t (${limits.map((each, at) => `c${at} interval ${each}`)});
      CREATE FUNCTION keeps(given text, fields text) RETURNS bool LANGUAGE plpgsql AS $$
      DECLARE kept text; BEGIN
        EXECUTE format('SELECT %L::interval %s::text', given, fields) INTO kept;
        RETURN kept = given::interval::text;
      EXCEPTION WHEN data_exception THEN RETURN NULL; END $$`);
    const amount = fc.constantFrom("0", "1", "2", "12", "24", "60", "-3", "1000", "0.5", "1.5", "-0.25", "1.2", "0.7");
    const unit = fc.constantFrom(..."ms s mins m hours d weeks mons decades centuries millennia".split(" "));
    const term = fc.tuple(amount, unit).map((parts) => parts.join(" "));
    const other = fc.constantFrom("", "1-6", "-2-0", "3 4:00", "1:30", "-1:00:30", "0:01.25", "2:00:00.125", "ago");
    const iso = fc.tuple(amount, fc.constantFrom(..."MWD"), amount, fc.constantFrom(..."HMS"));
    const text = fc.oneof(
      fc.tuple(fc.array(term, { minLength: 1, maxLength: 2 }), other).map((parts) => parts.flat().join(" ")),
      iso.map(([a, b, c, d]) => `P${a}${b}T${c}${d}`),
      fc.constantFrom("P0001-00-00", "P0001-02-03T04:05:00", "P00010200", "P00010000T040000", "PT04:05:06.5", "@ 1day"),
    );
    const texts = fc.sample(text, { seed: 1, numRuns: 3000 });
    const connection = await open(url);
    const [{ columns }] = (await connection.readCatalog().finally(() => connection.close())).tables;
    for (const [at, { type }] of columns.entries()) {
      const answers = await query("SELECT given, keeps(given, $2) FROM unnest($1::text[]) given", [texts, limits[at]]);
      // In doubles, 0.2 months may be 6 days, or 5 days and 24 hours. Where in doubt, it is refused.
      const wrong = answers
        .filter(([given, keeps]) => keeps === false || (keeps && !given.includes("1.2 mons")))
        .filter(([given, keeps]) => keeps !== keepsInterval(given, type));
      expect(wrong.slice(0, 5), type.declared).toEqual([]);
    }
  });

  test("`seed` counts in the units that a column keeps", async () => {
    const { url, query } = await createDatabase(`${TYPES} CREATE TABLE t (a days NOT NULL, b interval year NOT NULL,
      c interval hour NOT NULL, d days[], e visit, f tsrange, g daterange)`);
    expect((await seed(url)).notes).toEqual([]);
    expect(await query("SELECT bool_and(least(a, b, c) > '0') FROM t")).toEqual([[true]]);
  });
});

// The locales are compiled from the sources in Debian's package `locales`.
describe.skipIf(lacksPostgres || (!process.env.CI && !existsSync("/usr/share/i18n/locales")))("money", LONG, () => {
  const DECIMALS = { ja_JP: 0, de_DE: 2, ar_KW: 3 };
  let folder;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "fakelogic-locales-"));
    chmodSync(folder, 0o755);
    for (const name of Object.keys(DECIMALS))
      execFileSync("localedef", ["-i", name, "-f", "UTF-8", join(folder, `${name}.UTF-8`)]);
    vi.stubEnv("LOCPATH", folder);
  }, 120_000);
  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const create = usePostgres();

  async function createDatabase(locale, sql) {
    const database = await create();
    await database.query(`ALTER DATABASE ${database.name} SET lc_monetary = '${locale}.UTF-8'`);
    await database.query(sql);
    return database;
  }

  test.each(Object.entries(DECIMALS))("amounts read back as they were given in %s", async (locale, decimals) => {
    const { url, query } = await createDatabase(locale, "CREATE TABLE t (a money, list money[])");
    const finest = -(1234).toFixed(decimals).replace(/0$/, "5");
    for (const value of [500, "500.000", "$1,500.00", finest]) await put(url, "a", value);
    for (const value of [[finest], `{${finest}}`]) await put(url, "list", value);
    const stored = await query("SELECT DISTINCT a::numeric::float8, list[1]::numeric::float8 FROM t ORDER BY 1, 2");
    expect(stored).toEqual([
      [finest, null],
      [500, null],
      [1500, null],
      [null, finest],
    ]);
    await expect(put(url, "a", 10 ** -(decimals + 1))).rejects.toThrow("would round");
    await expect(put(url, "a", "1,50")).rejects.toThrow("takes a number");
  });

  test.each(Object.keys(DECIMALS))("`seed` reads keys and checks, and its amounts fit, in %s", async (locale) => {
    const { url, query } = await createDatabase(
      locale,
      `CREATE TABLE coins (worth money PRIMARY KEY); INSERT INTO coins VALUES (1500);
      CREATE TABLE t (coin money NOT NULL REFERENCES coins, price money NOT NULL, prices money[],
        fee money NOT NULL CHECK (fee = '2000'))`,
    );
    expect((await seed(url, { seed: 1 })).notes).toMatchObject([{ table: "coins", kind: "kept" }]);
    const stored = await query("SELECT DISTINCT coin::numeric::int, fee::numeric::int, price::numeric <= 1000 FROM t");
    expect(stored).toEqual([[1500, 2000, true]]);
  });
});
