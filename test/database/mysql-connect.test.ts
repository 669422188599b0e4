import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { translateDatabase } from "../../src/database/index.js";
import { readMysqlUrl } from "../../src/database/mysql/url.js";
import { run } from "../support/command.js";
import { lacksMysql, useMysql } from "../support/mysql.js";

test.each([
  ["mysql://me:p%40ss@db:3307/app", { user: "me", password: "p@ss", host: "db", port: 3307, database: "app" }],
  ["mysql2://me@[::1]/app?pool=5&encoding=utf8mb4", { host: "::1", port: 3306, password: "from the environment" }],
  ["mysql+pymysql://me@/app?unix_socket=/run/my.sock", { socket: "/run/my.sock" }],
  [
    "jdbc:mysql://db/app?user=me&password=x&sslMode=VERIFY_IDENTITY",
    { user: "me", password: "x", tls: "verifyidentity" },
  ],
  ["mysql://db/app?sslcert=ca.pem&sslaccept=strict", { ca: "ca.pem", cert: undefined, tls: "verifyidentity" }],
  ["mariadb://db/app?ssl-ca=ca.pem", { tls: "verifyca" }],
])("%s is read", (url, settings) => {
  expect(readMysqlUrl(url, { MYSQL_PWD: "from the environment" })).toMatchObject(settings);
});

test.each([
  ["mysql://db", "names no database"],
  ["mysql://db/app?ssl-mod=REQUIRED", "sslmode"],
  ["mysql://db/app?ssl-mode=maybe", "not known"],
])("%s is refused", (url, words) => expect(() => readMysqlUrl(url, {})).toThrow(words));

const TABLE = "CREATE TABLE t (n int)";
const outcomeOf = (url) =>
  translateDatabase(url).then(
    () => "connected",
    ({ message }) => message,
  );

describe.skipIf(lacksMysql())("a server without TLS", { tags: "long" }, () => {
  const create = useMysql();

  test("is refused where the URL asks for it", async () => {
    expect(await outcomeOf(`${(await create(TABLE)).url}?ssl-mode=REQUIRED`)).toContain("does not offer");
  });
});

describe.skipIf(lacksMysql())("a server with TLS", { tags: "long" }, () => {
  const cwd = mkdtempSync(join(tmpdir(), "fakelogic-tls-"));
  afterAll(() => rmSync(cwd, { recursive: true }));
  for (const name of ["server", "other"]) {
    const files = `-keyout ${name}.key -out ${name}.crt -subj /CN=${name} -addext subjectAltName=DNS:localhost`;
    run("openssl", `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes ${files}`.split(" "), { cwd });
  }
  const create = useMysql("MariaDB", [`--ssl-cert=${cwd}/server.crt`, `--ssl-key=${cwd}/server.key`]);

  test.each([
    ["127.0.0.1", "ssl-mode=REQUIRED", /^connected/],
    ["127.0.0.1", "ssl-mode=VERIFY_CA", /self.signed/],
    ["127.0.0.1", "ssl-ca=DIR/other.crt", /self.signed/],
    ["127.0.0.1", "ssl-ca=DIR/server.crt", /^connected/],
    ["127.0.0.1", "ssl-ca=DIR/server.crt&ssl-mode=VERIFY_IDENTITY", /does not match/],
    ["localhost", "ssl-ca=DIR/server.crt&ssl-mode=VERIFY_IDENTITY", /^connected/],
  ])("%s with %s", async (host, settings, outcome) => {
    const { url } = await create(TABLE);
    expect(await outcomeOf(`${url.replace("127.0.0.1", host)}?${settings.replace("DIR", cwd)}`)).toMatch(outcome);
  });
});
