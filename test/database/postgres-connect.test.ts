import { once } from "node:events";
import { chmodSync, chownSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { open } from "../../src/database/open.js";
import { connect } from "../../src/database/postgres/connect.js";
import { settingsOf } from "../../src/database/postgres/settings.js";
import { folderWith, run } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";

afterEach(() => vi.unstubAllEnvs());

async function valueAt(url, text, environment = {}) {
  const client = await connect(settingsOf(url, environment));
  const { rows } = await client.query({ text, rowMode: "array" });
  await client.end();
  return rows[0][0];
}

async function usesSsl(url, environment) {
  return (await valueAt(url, "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()", environment)) === "t";
}

test("a silent server and a refused connection", { tags: "long" }, async () => {
  const server = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `postgres://me:hunter2@127.0.0.1:${server.address().port}/a?connect_timeout=1`;
  await expect(open(url)).rejects.toThrow("did not answer in time");
  await new Promise((done) => server.close(done));
  await expect(open(url)).rejects.toThrow(
    /^Cannot connect to PostgreSQL at 127.0.0.1, port \d+: the connection was refused/,
  );
});

describe.skipIf(lacksPostgres)("a server that asks for a password", { tags: "long" }, () => {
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

  test("PGREQUIRESSL and PGREQUIREAUTH hold", async () => {
    const { url, seederUrl } = await createDatabase("ALTER ROLE seeder PASSWORD 'a:b'");
    await expect(usesSsl(url, { PGREQUIRESSL: "1" })).rejects.toThrow("does not support SSL");
    await expect(usesSsl(`${url}?requiressl=1`)).rejects.toThrow("does not support SSL");
    const under = (given, PGREQUIREAUTH) => usesSsl(given, { PGREQUIREAUTH, PGPASSWORD: "a:b" });
    for (const methods of ["scram-sha-256", "md5,scram-sha-256", "!password,!none"])
      expect(await under(seederUrl, methods)).toBe(false);
    for (const methods of ["md5", "none", "!scram-sha-256"])
      await expect(under(seederUrl, methods)).rejects.toThrow("scram-sha-256 authentication, which require_auth");
    expect(await under(url, "!password")).toBe(false);
    for (const methods of ["scram-sha-256", "!none"])
      await expect(under(url, methods)).rejects.toThrow("no authentication, which require_auth forbids");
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

    const [server, other] = ["server.crt", "other.crt"].map((name) => join(cwd, name));
    expect(await usesSsl(url, { PGSSLROOTCERT: join(cwd, "missing.crt") })).toBe(true);
    await expect(usesSsl(`jdbc:${url.replace(":", "ql:")}?ssl=true`)).rejects.toThrow("self-signed");
    const prisma = `${url}?host=db.test&hostaddr=127.0.0.1&sslcert=`;
    expect(await usesSsl(`${prisma}${server}&sslaccept=strict`)).toBe(true);
    await expect(usesSsl(`${prisma}${other}&sslaccept=strict`)).rejects.toThrow("self-signed");
    expect(await usesSsl(`${prisma}${server}&sslmode=require`)).toBe(true);
    await expect(usesSsl(`${prisma}${other}&sslmode=require`)).rejects.toThrow("self-signed");
    expect(await usesSsl(`${prisma}${server}&sslcertmode=disable`)).toBe(true);
    // Servers before version 17 do not know it, and it must not fall back.
    if (Number((await query("SHOW server_version_num"))[0][0]) < 170000)
      await expect(usesSsl(`${url}?sslmode=require&sslnegotiation=direct`)).rejects.toThrow("Cannot connect");

    writeFileSync(join(cwd, "index"), "");
    writeFileSync(join(cwd, "ca.cnf"), "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n");
    const authority = (words) =>
      run("openssl", `ca -config ca.cnf -cert server.crt -keyfile server.key ${words}`.split(" "), { cwd });
    const withLists = () => usesSsl(`${url}?sslmode=verify-ca&sslrootcert=${server}&sslcrldir=${cwd}`);
    await expect(withLists()).rejects.toThrow("sslcrldir has no revocation list");
    authority("-gencrl -crldays 1 -out 0000abcd.r0");
    expect(await withLists()).toBe(true);
    authority("-revoke server.crt");
    authority("-gencrl -crldays 1 -out 0000abcd.r0");
    await expect(withLists()).rejects.toThrow("revoked");

    const version = "SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
    expect(await valueAt(`${url}?ssl_max_protocol_version=TLSv1.2`, version)).toBe("TLSv1.2");
    await query("ALTER SYSTEM SET ssl_max_protocol_version = 'TLSv1.2'");
    await query("SELECT pg_reload_conf()");
    await vi.waitUntil(async () => (await valueAt(url, version)) === "TLSv1.2", 60_000);
    await expect(usesSsl(`${url}?sslmode=require&ssl_min_protocol_version=TLSv1.3`)).rejects.toThrow(/protocol/);
  });
});

/** An authentication message of the protocol. */
function request(code, rest = "") {
  const message = Buffer.from(`R${"\0".repeat(8)}${rest}`);
  message.writeInt32BE(message.length - 1, 1);
  message.writeInt32BE(code, 5);
  return message;
}

const [CLEAR_TEXT, MD5, SCRAM] = [request(3), request(5, "salt"), request(10, "SCRAM-SHA-256\0\0")];
const WELCOME = Buffer.concat([request(0), Buffer.from("Z\0\0\0\x05I")]);

test.each([
  ["require_auth=scram-sha-256", [CLEAR_TEXT], "password authentication, which require_auth forbids"],
  ["require_auth=!md5", [MD5], "md5 authentication, which require_auth forbids"],
  ["require_auth=scram-sha-256", [SCRAM, CLEAR_TEXT], "password authentication, which require_auth forbids"],
  ["require_auth=scram-sha-256", [SCRAM, WELCOME], "has not proved"],
  ["channel_binding=require", [CLEAR_TEXT], "no channel binding"],
])("under %s a server's forbidden request gets no answer (%#)", async (setting, requests, reason) => {
  let received = 0;
  const server = createServer((socket) => socket.on("data", () => socket.write(requests[received++] ?? "")));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `postgres://me:hunter2@127.0.0.1:${server.address().port}/a?sslmode=disable&${setting}`;
  await expect(connect(settingsOf(url, {}))).rejects.toThrow(reason);
  await new Promise((done) => server.close(done));
  expect(received).toBe(requests.length);
});

describe.skipIf(lacksPostgres)("two servers", { tags: "long" }, () => {
  const [createFirst, createSecond] = [usePostgres(), usePostgres()];

  test("target_session_attrs and load_balance_hosts choose between them", async () => {
    const [reader, writer] = [await createFirst(), await createSecond()];
    await reader.query(`ALTER DATABASE ${reader.name} SET default_transaction_read_only = on`);
    const url = `postgres://postgres@127.0.0.1:${reader.port},127.0.0.1:${writer.port}/${reader.name}`;
    const portUnder = async (setting) => Number(await valueAt(`${url}?${setting}`, "SHOW port"));
    for (const target of ["any", "read-only", "primary", "prefer-standby"])
      expect(await portUnder(`target_session_attrs=${target}`)).toBe(reader.port);
    expect(await portUnder("target_session_attrs=read-write")).toBe(writer.port);
    expect(await portUnder("targetServerType=primary")).toBe(writer.port);
    await expect(portUnder("target_session_attrs=standby")).rejects.toThrow("not a standby server");
    const ports = new Set();
    for (let tries = 0; tries < 60 && ports.size < 2; tries += 1)
      ports.add(await portUnder("load_balance_hosts=random"));
    expect(ports.size).toBe(2);
  });
});
