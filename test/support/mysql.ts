import { afterAll, beforeAll, describe } from "vitest";
import { MYSQL_SERVERS, startMysql } from "./mysql-server.js";

/** Tests that need a server are skipped where it is absent, but never in CI. */
export const lacksMysql = (kind = "MariaDB") => !process.env.CI && MYSQL_SERVERS[kind] === undefined;

/** MySQL takes long to start, so the quick run has only MariaDB. */
export const MYSQL_KINDS = process.env.FUZZ === "0.1" ? ["MariaDB"] : Object.keys(MYSQL_SERVERS);

/** Starts a server for this file or `describe`, and gives a function that makes a database from some SQL. */
export function useMysql(kind = "MariaDB", settings = []) {
  let server;
  beforeAll(async () => {
    if (!lacksMysql(kind)) server = await startMysql(kind, settings);
  });
  afterAll(() => server?.stop());
  return (sql = "") => server.createDatabase(sql);
}

/** The same tests on each kind of server. `define` gets the function that makes a database, and the kind. */
export function onEachMysql(settings, define) {
  for (const kind of MYSQL_KINDS) describe.skipIf(lacksMysql(kind))(kind, () => define(useMysql(kind, settings), kind));
}
