// A private PostgreSQL server on the loopback address, for the tests and the benchmark.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { freePort } from "./port.js";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of the server's programs, which Debian keeps off the PATH. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((version) => join(DEBIAN, version, "bin")), ...process.env.PATH.split(delimiter)];
  return folders.find((folder) => ["initdb", "postgres"].every((program) => existsSync(join(folder, program))));
}

/** The server refuses to run as root. */
function serverUser() {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  return { uid, gid };
}

/** The rows of the last statement, as lists. */
async function query(url, text, values) {
  const client = new pg.Client({ connectionString: url, ssl: false });
  await client.connect();
  try {
    return [await client.query({ text, values, rowMode: "array" })].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}

/** `settings` are the server's, and `files` go into its data folder. */
export async function startPostgres({ settings = {}, files = {} } = {}) {
  const programs = findPostgres();
  if (programs === undefined) throw new Error("PostgreSQL is not installed.");
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-postgres-"));
  const user = { ...serverUser(), cwd: folder };
  const handOver = (path) => user.uid === undefined || chownSync(path, user.uid, user.gid);
  handOver(folder);
  const initial = ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  execFileSync(join(programs, "initdb"), initial, user);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    handOver(join(folder, name));
  }
  const port = await freePort();
  const all = { port, listen_addresses: "127.0.0.1", unix_socket_directories: "", fsync: "off", ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const server = spawn(join(programs, "postgres"), ["-D", folder, ...flags], {
    ...user,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(server, "exit");
  const kill = () => server.kill("SIGQUIT");
  process.on("exit", kill);
  await new Promise((done, fail) => {
    let log = "";
    server.stderr.on(
      "data",
      (chunk) => log.includes("ready to accept") || ((log += chunk).includes("ready to accept") && done()),
    );
    ended.then(() => fail(new Error(log)));
  });

  const urlOf = (database, role = "postgres") => `postgres://${role}@127.0.0.1:${port}/${database}`;
  await query(urlOf("postgres"), "CREATE ROLE seeder LOGIN");
  let databases = 0;
  return {
    async createDatabase(sql = "") {
      const name = `test_${(databases += 1)}`;
      await query(urlOf("postgres"), `CREATE DATABASE ${name}`);
      await query(urlOf(name), sql);
      return {
        name,
        port,
        url: urlOf(name),
        seederUrl: urlOf(name, "seeder"),
        query: (text, values) => query(urlOf(name), text, values),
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
