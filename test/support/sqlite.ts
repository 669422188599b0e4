import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { onTestFinished } from "vitest";
import { folderWith } from "./command.js";

/** A SQLite file with this schema, and a connection of the application's that stays open until the test ends. */
export function sqliteWith(schema, files = {}) {
  const folder = folderWith(files);
  const path = join(folder, "app.db");
  const application = new DatabaseSync(path, {
    returnArrays: true,
    defensive: false,
    enableDoubleQuotedStringLiterals: true,
  });
  onTestFinished(() => void application.close());
  application.exec(`PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; ${schema}`);
  const query = (sql) => application.prepare(sql).all();
  const counts = (...tables) => tables.map((table) => query(`SELECT count(*) FROM "${table}"`)[0][0]);
  return { folder, path, query, counts, execute: (sql) => void application.exec(sql) };
}
