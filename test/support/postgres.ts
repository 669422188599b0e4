import { afterAll, beforeAll } from "vitest";
import { findPostgres, startPostgres } from "./postgres-server.js";

/** Tests that need PostgreSQL are skipped where it is absent, but never in CI. */
export const lacksPostgres = !process.env.CI && findPostgres() === undefined;

/**
 * Starts a server for this file or `describe`, and gives a function that makes a database from some SQL. `postgres` is
 * the superuser, and `seeder` a role that owns nothing and has only what the SQL grants.
 */
export function usePostgres(options = {}) {
  let server;
  beforeAll(async () => {
    if (!lacksPostgres) server = await startPostgres(options);
  });
  afterAll(() => server?.stop());
  return (sql = "") => server.createDatabase(sql);
}
