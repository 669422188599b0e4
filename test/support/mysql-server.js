// A private MariaDB or MySQL server on the loopback address, for the tests and the benchmark.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import mysql from "mysql2/promise";
import { freePort } from "./port.js";

/** The server's program, by the name of its kind. MySQL's are named in the environment. */
export const MYSQL_SERVERS = {
  MariaDB: ["/usr/sbin", ...process.env.PATH.split(delimiter)]
    .map((folder) => join(folder, "mariadbd"))
    .find(existsSync),
  "MySQL 5.7": process.env.MYSQLD_5,
  "MySQL 8": process.env.MYSQLD_8,
};

/** The rows of the last statement, as lists. */
async function query(socketPath, database, sql, values) {
  const options = {
    socketPath,
    database,
    user: "root",
    multipleStatements: true,
    rowsAsArray: true,
    dateStrings: true,
  };
  const client = await mysql.createConnection({ ...options, charset: "utf8mb4", jsonStrings: true });
  try {
    return (await client.query(`DO 0; ${sql}`, values))[0].at(-1);
  } finally {
    await client.end();
  }
}

/** `settings` are the server's flags. The user `seeder` may read and write rows, and nothing else. */
export async function startMysql(kind = "MariaDB", settings = []) {
  const program = MYSQL_SERVERS[kind];
  if (program === undefined) throw new Error(`${kind} is not installed.`);
  const isMariadb = kind === "MariaDB";
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-mysql-"));
  const [socket, port] = [join(folder, "socket"), await freePort()];
  const own = [
    "--no-defaults",
    `--datadir=${join(folder, "data")}`,
    ...(process.getuid?.() === 0 ? ["--user=root"] : []),
  ];
  if (isMariadb)
    execFileSync("mariadb-install-db", [...own, "--auth-root-authentication-method=normal", "--skip-test-db"], {
      stdio: "pipe",
    });
  else execFileSync(program, [...own, "--initialize-insecure"], { stdio: "pipe" });
  const flags = [
    `--port=${port}`,
    `--socket=${socket}`,
    "--bind-address=127.0.0.1",
    "--skip-name-resolve",
    "--character-set-server=utf8mb4",
  ];
  const quick = ["--innodb-flush-log-at-trx-commit=0", "--skip-log-bin", "--loose-mysqlx=0", "--loose-debug-no-sync"];
  // Without it, conda-forge's 5.7 gives errors no text.
  const messages = kind === "MySQL 5.7" ? [`--lc-messages-dir=${join(program, "../../share/mysql")}`] : [];
  const server = spawn(program, [...own, ...flags, ...quick, ...messages, ...settings], { stdio: "ignore" });
  const ended = once(server, "exit");
  const kill = () => server.kill("SIGKILL");
  process.on("exit", kill);
  while (!(await query(socket, undefined, "DO 0").catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`${kind} did not start.`);
    await sleep(50);
  }
  await query(socket, undefined, "CREATE USER seeder@'%' IDENTIFIED BY 's3cret'; CREATE USER owner@'%'");
  const client = isMariadb ? "mariadb" : join(dirname(program), "mysql");
  let databases = 0;
  return {
    async createDatabase(sql = "") {
      const name = `test${(databases += 1)}`;
      const grants = `GRANT SELECT, INSERT, UPDATE, DELETE ON ${name}.* TO seeder@'%'; GRANT ALL ON ${name}.* TO owner@'%'`;
      await query(socket, undefined, `CREATE DATABASE ${name}; ${grants}; USE ${name}; ${sql.trim() || "DO 0"}`);
      const clientFlags = ["--no-defaults", `--socket=${socket}`, "-uroot", name];
      return {
        ...{ name, port, socket, client, clientFlags, dataFolder: join(folder, "data") },
        url: `mysql://owner@127.0.0.1:${port}/${name}`,
        seederUrl: `mysql://seeder:s3cret@127.0.0.1:${port}/${name}`,
        query: (text, values) => query(socket, name, text, values),
        runScript: (input) => spawnSync(client, clientFlags, { input, encoding: "utf8" }),
      };
    },
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
