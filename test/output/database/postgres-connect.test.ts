// @module-tag long
import { once } from "node:events";
import { chmodSync, chownSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { open } from "../../../src/output/database/open.js";
import { connect } from "../../../src/output/database/postgres/connect.js";
import { settingsOf } from "../../../src/output/database/postgres/settings.js";
import { folderWith, run } from "../../support/command.js";
import { lacksPostgres, usePostgres } from "../../support/postgres.js";

afterEach(() => vi.unstubAllEnvs());

async function usesSsl(url, environment = {}) {
  const client = await connect(settingsOf(url, environment));
  const { rows } = await client.query("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()");
  await client.end();
  return rows[0].ssl === "t";
}

test("the URL comes before the variables", () => {
  const environment = { PGHOST: "h", PGPORT: "7", PGUSER: "u", PGPASSWORD: "p", PGSSLMODE: "require" };
  expect(settingsOf("postgres://", environment)).toMatchObject({
    ...{ user: "u", dbname: "u", password: "p", sslmode: "require" },
    servers: [{ host: "h", port: 7 }],
  });
  expect(settingsOf("postgresql://a%40b:c@%2F+@[::1]:1,%2Frun/d%20b?sslmode=allow", environment)).toMatchObject({
    ...{ user: "a@b", dbname: "d b", password: "c@/+", sslmode: "allow" },
    servers: [
      { host: "::1", port: 1 },
      { host: "/run", port: 5432 },
    ],
  });
  expect(() => settingsOf("postgres://h/d?sslmod=require", {})).toThrow("did you mean `sslmode`?");
});

test.each(["me:hunter2/x@h/d", "me:1/hunter2@h/d", "me:hunter2%@h", "me:hunter2", "h?password=a&hunter2=b"])(
  "a broken URL is not repeated: %s",
  (rest) => expect(() => settingsOf(`postgres://${rest}`, {})).toThrow(/^The URL is not of the form(?!.*hunter2)/),
);

test("a silent server and a refused connection", async () => {
  const server = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `postgres://me:hunter2@127.0.0.1:${server.address().port}/a?connect_timeout=1`;
  await expect(open(url)).rejects.toThrow("did not answer in time");
  await new Promise((done) => server.close(done));
  await expect(open(url)).rejects.toThrow(
    /^Cannot connect to PostgreSQL at 127.0.0.1, port \d+: the connection was refused/,
  );
});

describe.skipIf(lacksPostgres)("a server that asks for a password", () => {
  const createDatabase = usePostgres({
    files: { "pg_hba.conf": "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n" },
  });

  test("gets it from the URL, the variable or the file, and no message has it", async () => {
    const { seederUrl, port } = await createDatabase("ALTER ROLE seeder PASSWORD 'a:b'");
    const home = folderWith({ ".pgpass": `other:*:*:*:no\n127.0.0.1:${port}:*:seeder:a\\:b\n` });
    vi.stubEnv("HOME", home);
    await expect(usesSsl(seederUrl)).rejects.toThrow("it asks for a password");
    await expect(usesSsl(seederUrl.replace("@", ":hunter2@"))).rejects.toThrow(
      /^[^]*: password authentication failed for user "seeder"\.$/,
    );
    expect(await usesSsl(seederUrl.replace("@", ":a%3Ab@"))).toBe(false);
    expect(await usesSsl(seederUrl, { PGPASSWORD: "a:b" })).toBe(false);
    chmodSync(join(home, ".pgpass"), 0o600);
    expect(await usesSsl(seederUrl)).toBe(false);
    await expect(usesSsl(seederUrl, { PGSSLMODE: "require" })).rejects.toThrow("does not support SSL");
    await expect(usesSsl(`${seederUrl}?channel_binding=require`)).rejects.toThrow("no channel binding");
  });

  test("a lock ends in a message", async () => {
    const { url } = await createDatabase("CREATE TABLE t (a int)");
    const other = new pg.Client(url);
    await other.connect();
    const connection = await open(`${url}?options=-c%20lock_timeout%3D50`);
    onTestFinished(() => Promise.all([other.end(), connection.close()]));
    const { tables } = await connection.readCatalog();
    await other.query("BEGIN; LOCK t");
    await expect(connection.count(tables[0])).rejects.toThrow("locked by another connection");
  });

  test("sslmode means what it means to libpq", { tags: "long" }, async () => {
    const { url, query, seederUrl } = await createDatabase("ALTER ROLE seeder PASSWORD 'a:b'");
    const cwd = folderWith();
    vi.stubEnv("HOME", cwd);
    for (const name of ["server", "other"])
      run(
        "openssl",
        `req -x509 -newkey rsa:2048 -nodes -subj /CN=db.test -keyout ${name}.key -out ${name}.crt`.split(" "),
        { cwd },
      );
    const [[data]] = await query("SHOW data_directory");
    const { uid, gid } = statSync(data);
    for (const name of ["server.key", "server.crt"]) {
      writeFileSync(join(data, name), readFileSync(join(cwd, name)), { mode: 0o600 });
      chownSync(join(data, name), uid, gid);
    }
    await query("ALTER SYSTEM SET ssl = on");
    await query("SELECT pg_reload_conf()");
    await vi.waitUntil(() => usesSsl(url), 60_000);
    const under = (mode, root) => usesSsl(`${url}?sslmode=${mode}`, { PGSSLROOTCERT: root && join(cwd, root) });
    expect([await under("disable"), await under("allow"), await under("require")]).toEqual([false, false, true]);
    expect(await under("verify-ca", "server.crt")).toBe(true);
    await expect(under("require", "other.crt")).rejects.toThrow("self-signed");
    await expect(under("verify-full")).rejects.toThrow("self-signed");
    await expect(under("verify-full", "server.crt")).rejects.toThrow("does not match");
    const named = `${url}?sslmode=verify-full&host=db.test&hostaddr=127.0.0.1`;
    expect(await usesSsl(named, { PGSSLROOTCERT: join(cwd, "server.crt") })).toBe(true);
    expect(await usesSsl(`${seederUrl}?channel_binding=require`, { PGPASSWORD: "a:b" })).toBe(true);
  });
});
