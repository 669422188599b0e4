import type { Connection } from "../connection.js";
import type { DatabaseDriver } from "../driver.js";
import { COPY_TEXT } from "./copy-text.js";

/** With SQLAlchemy's drivers, Django's engines, and JDBC's form for a local server. */
const URL_START = /^((postgres|postgresql|postgis|pgsql|psql|timescale|timescalegis)(\+\w+)?:\/\/|jdbc:postgresql:)/i;

async function openUrl(url: string): Promise<Connection> {
  // `pg` needs this global, which Jest's jsdom environment takes away.
  if (!("TextEncoder" in globalThis)) Object.assign(globalThis, { TextEncoder });
  const { openPostgres } = await import("./connection.js");
  return openPostgres(url);
}

export const POSTGRES_DRIVER: DatabaseDriver = {
  form: "a postgres:// URL",
  scheme: /^postgres(ql)?:/i,
  readUrl: (text) => (URL_START.test(text) ? { kind: "postgres", open: () => openUrl(text) } : undefined),
  bulkFormat: COPY_TEXT,
};
