import { expect, test } from "vitest";
import { settingsOf } from "../../src/database/postgres/settings.js";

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

test.each(["me:hunter2/x@h/d", "me:1/hunter2@h/d", "me:hunter2%@h", "me:hunter2"])(
  "a broken URL is not repeated: %s",
  (rest) => expect(() => settingsOf(`postgres://${rest}`, {})).toThrow(/^The URL is not of the form(?!.*hunter2)/),
);

test.each([
  "h?password=a&hunter2=b",
  "h:1?password=a@hunter2",
  "h/d&password=hunter2",
  "h;password=hunter2",
  "h/d?user=me;password=hunter2",
  "h/d?sslmode=require password=hunter2",
  "h/d?dbname=me:hunter2%40h",
])("a password in the wrong place is refused, and not repeated: %s", (rest) =>
  expect(() => settingsOf(`postgres://${rest}`, {})).toThrow(/^(?!.*hunter2)/),
);

test.each([
  ["service", "PGSERVICE", "a"],
  ["gssencmode", "PGGSSENCMODE", "require"],
  ["sslcertmode", "PGSSLCERTMODE", "require"],
  ["requirepeer", "PGREQUIREPEER", "postgres"],
  ["sslsni", "PGSSLSNI", "0"],
  ["sslnegotiation", "PGSSLNEGOTIATION", "direct"],
  ["min_protocol_version", "PGMINPROTOCOLVERSION", "3.2"],
  ["ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", "TLSv9"],
  ["ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", "TLSv1.1"],
  ["channel_binding", "PGCHANNELBINDING", "required"],
  ["connect_timeout", "PGCONNECT_TIMEOUT", "5s"],
  ["require_auth", "PGREQUIREAUTH", "md5,!password"],
  ["target_session_attrs", "PGTARGETSESSIONATTRS", "writable"],
  ["load_balance_hosts", "PGLOADBALANCEHOSTS", "yes"],
  ["hostaddr", "PGHOSTADDR", "127.0.0.1"],
])("%s is refused by name, as is %s=%s", (name, variable, value) => {
  expect(() => settingsOf(`postgres://h,%2Frun/d?${name}=${value}`, {})).toThrow(name);
  expect(() => settingsOf("postgres://h,%2Frun/d", { [variable]: value })).toThrow(name);
});

test.each([
  "replication=database",
  "oauth_issuer=a",
  "scram_client_key=a",
  "sslidentity=a.p12",
  "sslfactory=a.B",
  "readOnly=true",
  "ssl=maybe",
  "sslhostnameverifier=a.B",
])("%s is refused by name", (pair) =>
  expect(() => settingsOf(`postgres://h/d?${pair}`, {})).toThrow(pair.split("=")[0]),
);

test.each([
  ["postgres://h/d?gssencmode=disable&sslcertmode=allow&sslsni=1&keepalives=1&requirepeer=a", { sslmode: "prefer" }],
  ["postgres://h/d?connect_timeout=-1&gssencmode=prefer", { timeoutMilliseconds: 0 }],
  ["postgres://h/d?sslmode=verify-full&ssl=true", { sslmode: "verify-full" }],
  ["postgresql://h/d?schema=App&pgbouncer=true&connection_limit=1&pool_timeout=0", { schema: "App" }],
  ["postgresql://h/d?sslcert=/ca.pem&sslaccept=strict", { sslmode: "verify-full", sslrootcert: "/ca.pem" }],
  ["postgres://h/d?pool=5&encoding=unicode&supa=base-pooler.x&options=a+b", { options: "a+b" }],
  ["postgresql+asyncpg://h/d?ssl=require&options=a+b", { sslmode: "require", options: "a b" }],
  [
    "postgresql+psycopg://me@/d?host=a:1&host=b:2",
    {
      servers: [
        { host: "a", port: 1 },
        { host: "b", port: 2 },
      ],
    },
  ],
  ["jdbc:postgresql:d", { dbname: "d", servers: [{ host: "localhost" }] }],
  ["jdbc:postgresql://h/d?user=me&password=a%26b&ApplicationName=x", { user: "me", password: "a&b" }],
  ["jdbc:postgresql://h/d?currentSchema=App,public&ssl", { schema: "app", sslmode: "verify-full" }],
  ["jdbc:postgresql://h/d?ssl=true&sslmode=require", { sslmode: "require" }],
  ["jdbc:postgresql://h/d?ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory", { sslmode: "require" }],
])("%s is understood", (url, settings) => expect(settingsOf(url, {})).toMatchObject(settings));

test("PGREQUIRESSL gives way to an sslmode, as in libpq", () => {
  expect(settingsOf("postgres://h/d", { PGREQUIRESSL: "1" }).sslmode).toBe("require");
  expect(settingsOf("postgres://h/d", { PGREQUIRESSL: "1", PGSSLMODE: "disable" }).sslmode).toBe("disable");
});
