// Loading into private PostgreSQL and MariaDB servers.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MYSQL_SERVERS, startMysql } from "../support/mysql-server.js";
import { findPostgres, startPostgres } from "../support/postgres-server.js";
import { COMMAND, median, printGrowth, printRatio, profileCommand, runNode } from "./measure.js";

const ROUNDS = 3;
const BARE = `CREATE TABLE orders (
  id bigint, "customerId" uuid NOT NULL, sku text NOT NULL, quantity int NOT NULL, "placedAt" timestamptz NOT NULL, note text);`;
const KEYED = `${BARE} ALTER TABLE orders ADD PRIMARY KEY (id);`;

const orders = (workloads, count) => [join(workloads, "shop.jgd"), "--table", "orders", "-n", count];

async function withServer(use) {
  if (findPostgres() === undefined) return console.log("PostgreSQL is not installed.");
  const server = await startPostgres({ settings: { fsync: "on" } });
  await use(server).finally(() => server.stop());
}

/** In µs, into a new table. */
async function timeLoad(server, schema, load, table) {
  const target = await server.createDatabase(schema);
  const { url, query } = target;
  if (url.startsWith("postgres")) await query("CHECKPOINT");
  const start = performance.now();
  await load(url, target);
  const time = (performance.now() - start) * 1000;
  const [[count]] = await query(`SELECT count(*) FROM ${table}`);
  if (Number(count) !== 1e6) throw new Error(`${count} rows were loaded.`);
  await query(`DROP TABLE ${table}`);
  return time;
}

async function raceLoads(server, schema, loads, table = "orders") {
  const times = loads.map(() => []);
  for (let round = 0; round < ROUNDS; round += 1)
    for (const [at, load] of loads.entries()) times[at].push(await timeLoad(server, schema, load, table));
  return times.map(median);
}

export function database({ workloads }) {
  return withServer(async (server) => {
    const cwd = mkdtempSync(join(tmpdir(), "fakelogic-bench-"));
    const command = [COMMAND, ...orders(workloads, "1e6"), "--quiet"];
    await runNode([...command, "--out", join(cwd, "orders.csv")]);
    const copy = "\\copy orders FROM orders.csv CSV HEADER";
    const loads = [
      (url) => runNode([...command, "--into", url]),
      (url) => execFileSync(join(findPostgres(), "psql"), ["-X", "-c", copy, url], { cwd }),
    ];
    for (const [name, schema] of Object.entries({ "a primary key": KEYED, "no index": BARE })) {
      const [ours, theirs] = await raceLoads(server, schema, loads);
      printRatio(`A million orders into PostgreSQL, with ${name}`, ours, "`\\copy` from a CSV file", theirs, 0.7);
    }
    rmSync(cwd, { recursive: true });
  });
}

export function databaseMemory({ workloads }) {
  return withServer(async (server) => {
    const load = async (count) =>
      profileCommand([
        ...orders(workloads, count),
        "--into",
        (await server.createDatabase(KEYED)).url,
        "--workers",
        "2",
      ]);
    printGrowth("1 and 10 million orders into PostgreSQL, on two threads", await load("1e6"), await load("1e7"));
  });
}

const MYSQL_ORDERS = `CREATE TABLE orders (
  id bigint PRIMARY KEY, customerId char(36) NOT NULL, sku text NOT NULL, quantity int NOT NULL, placedAt datetime NOT NULL, note text)`;

async function withMariadb(use) {
  if (MYSQL_SERVERS.MariaDB === undefined) return console.log("MariaDB is not installed.");
  const server = await startMysql("MariaDB", ["--innodb-flush-log-at-trx-commit=1"]);
  await use(server).finally(() => server.stop());
}

export function mysql({ workloads }) {
  return withMariadb(async (server) => {
    const into = (url) => runNode([COMMAND, ...orders(workloads, "1e6"), "--quiet", "--into", url]);
    const first = await server.createDatabase(MYSQL_ORDERS);
    await into(first.url);
    const input = execFileSync("mariadb-dump", [...first.clientFlags, "--no-create-info"], { maxBuffer: 2 ** 30 });
    const restore = (_, { client, clientFlags }) => execFileSync(client, clientFlags, { input });
    const [ours, theirs] = await raceLoads(server, MYSQL_ORDERS, [into, restore]);
    printRatio("A million orders into MariaDB, with a primary key", ours, "`mariadb` reading a dump", theirs, 0.7);
  });
}

export function mysqlMemory({ workloads }) {
  return withMariadb(async (server) => {
    const load = async (count) =>
      profileCommand([...orders(workloads, count), "--into", (await server.createDatabase(MYSQL_ORDERS)).url]);
    printGrowth("500,000 and 5 million orders into MariaDB", await load("5e5"), await load("5e6"));
  });
}

const shopRows = (lines) =>
  Object.entries({ orgs: 10, products: 1000, customers: lines / 20, orders: lines / 4, order_lines: lines }).flatMap(
    ([table, count]) => ["--rows", `${table}=${count}`],
  );

const SHOP = readFileSync(new URL("workloads/shop.sql", import.meta.url), "utf8");
const SHOP_TABLES = ["orgs", "customers", "products", "orders", "order_lines"];

export function seeding() {
  return withServer(async (server) => {
    const cwd = mkdtempSync(join(tmpdir(), "fakelogic-bench-"));
    const copy = (url, direction) => {
      const commands = SHOP_TABLES.flatMap((table) => ["-c", `\\copy ${table} ${direction} ${table}.csv CSV`]);
      execFileSync(join(findPostgres(), "psql"), ["-X", "-1", "-v", "ON_ERROR_STOP=1", ...commands, url], { cwd });
    };
    const seed = (url) => runNode([COMMAND, "seed", url, "--seed", "1", "--workers", "2", ...shopRows(1e6)]);
    const { url } = await server.createDatabase(SHOP);
    await seed(url);
    copy(url, "TO");
    const [ours, theirs] = await raceLoads(server, SHOP, [seed, (target) => copy(target, "FROM")], "order_lines");
    const work = "`seed` of a shop with tenants, totals and counts, a million lines, on two workers";
    printRatio(work, ours, "`\\copy` of the same rows", theirs, 0.6);
    rmSync(cwd, { recursive: true });
  });
}

export function totals() {
  return withServer(async (server) => {
    async function seed(lines) {
      const { url } = await server.createDatabase(SHOP);
      return profileCommand(["seed", url, "--seed", "1", "--workers", "2", ...shopRows(lines)]);
    }
    const work = "`seed` of a shop with tenants, totals and counts, with 300,000 and 3 million lines";
    printGrowth(work, await seed(3e5), await seed(3e6));
  });
}
