import type { DatabaseDriver } from "../driver.js";
import { VALUE_LINES } from "./fit.js";

/** With Rails's adapters, SQLAlchemy's drivers, Django's engines and JDBC's form. */
const URL_START = /^(jdbc:)?(mysql2?|mysqlgis|mysql-connector|mariadb|trilogy)(\+\w+)?:\/\//i;

export const MYSQL_DRIVER: DatabaseDriver = {
  form: "a mysql:// URL",
  scheme: /^(mysql|mariadb):/i,
  readUrl: (text) =>
    URL_START.test(text)
      ? { kind: "mysql", open: async () => (await import("./connection.js")).openMysql(text) }
      : undefined,
  bulkFormat: VALUE_LINES,
};
