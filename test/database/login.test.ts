import { pbkdf2Sync } from "node:crypto";
import { compareSync } from "bcryptjs";
import { describe, expect, test } from "vitest";
import { seed, translateDatabase } from "../../src/database/index.js";
import { fakelogic } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const userPassword = "open sésame";
const USERS = `CREATE TABLE users (id INTEGER PRIMARY KEY, email TEXT NOT NULL UNIQUE, encrypted_password TEXT DEFAULT '',
  status TEXT NOT NULL CHECK (status IN ('invited', 'active', 'banned')), is_enabled BOOLEAN, confirmed_at DATETIME,
  banned_at DATETIME, two_factor_enabled BOOLEAN NOT NULL)`;
const named = (text) => /log in as (\S+)/.exec(text)?.[1];

test("every user gets the password, and the one who is named is active and confirmed", async () => {
  const { path, query } = sqliteWith(USERS);
  for (const number of [1, 2, 3]) {
    const { notes } = await seed(path, { seed: number, count: 2, userPassword, replace: true });
    const user = `SELECT status, is_enabled, confirmed_at NOT NULL, banned_at, two_factor_enabled FROM users
      WHERE email = '${named(notes[0].message)}'`;
    expect(query(user)).toEqual([["active", 1, 1, null, 0]]);
  }
  const hashes = query("SELECT DISTINCT encrypted_password FROM users").flat();
  expect(hashes.map((hash) => compareSync(userPassword, hash))).toEqual([true]);
  const translation = JSON.stringify(await translateDatabase(path, { seed: 3, userPassword, replace: true }));
  expect(translation).toContain(hashes[0]);
  expect(translation).not.toContain(userPassword);
});

test("without a password, hashes are well-formed, and passwords for other servers are no hashes", async () => {
  const { path, query } = sqliteWith(`${USERS}; CREATE TABLE mail_accounts (host TEXT, password TEXT NOT NULL)`);
  expect((await seed(path, { seed: 1 })).notes).toEqual([]);
  for (const [hash] of query("SELECT encrypted_password FROM users")) expect(hash).toMatch(/^\$2a\$10\$[./\w]{53}$/);
  expect(query("SELECT * FROM mail_accounts WHERE password LIKE '$%'")).toEqual([]);
});

test("the command says where the hash does not fit, and never shows the password", { tags: "long" }, () => {
  const { path } = sqliteWith(`${USERS}; CREATE TABLE admins (login TEXT, hashed_password VARCHAR(40))`);
  const { stdout, stderr } = fakelogic(["seed", path, "--user-password", userPassword]);
  expect(stderr).toContain(
    "`admins` does not get the password: its hash has 60 characters, and hashed_password holds 40",
  );
  expect(named(stderr)).toContain("@");
  expect(stdout + stderr).not.toContain(userPassword);
});

test.each(["", 123456, "secret".repeat(13)])("the password %j is refused, and not shown", async (password) => {
  const error = await seed(sqliteWith(USERS).path, { userPassword: password }).catch((thrown) => thrown);
  expect(error.code).toBe("InvalidConfig");
  expect(error.message).not.toMatch(/123456|secret/);
});

test("a hash in a table of its own names the user that it refers to", async () => {
  const { path, query } = sqliteWith(`CREATE TABLE users (id INTEGER PRIMARY KEY, email TEXT NOT NULL);
    CREATE TABLE passwords (hash_id INTEGER PRIMARY KEY, user_id INT NOT NULL UNIQUE REFERENCES users, password_hash TEXT)`);
  const { notes } = await seed(path, { seed: 1, userPassword, rows: { passwords: 1 } });
  expect(query("SELECT email FROM users JOIN passwords ON id = user_id")).toEqual([[named(notes[0].message)]]);
});

test("Django's tables get Django's form", { tags: "long" }, async () => {
  const { path, query } = sqliteWith(`CREATE TABLE django_content_type (id INTEGER PRIMARY KEY);
    CREATE TABLE auth_user (username varchar(150) NOT NULL, email text NOT NULL, password varchar(128) NOT NULL, is_active bool)`);
  const { notes } = await seed(path, { seed: 1, userPassword });
  const [[hash]] = query(`SELECT password FROM auth_user WHERE is_active AND username = '${named(notes[0].message)}'`);
  const [algorithm, iterations, salt, digest] = hash.split("$");
  expect(algorithm).toBe("pbkdf2_sha256");
  expect(pbkdf2Sync(userPassword, salt, Number(iterations), 32, "sha256").toString("base64")).toBe(digest);
});

describe.skipIf(lacksPostgres)("Better Auth", { tags: "long" }, () => {
  const create = usePostgres();

  test("logs in the user who is named, and with the right password only", async () => {
    const { betterAuth } = await import("better-auth");
    const { getMigrations } = await import("better-auth/db/migration");
    const { default: pg } = await import("pg");
    const { url, query } = await create();
    const settings = {
      database: new pg.Pool({ connectionString: url }),
      baseURL: "http://localhost",
      secret: "a secret for this test, and for nothing else",
      emailAndPassword: { enabled: true, requireEmailVerification: true },
      logger: { disabled: true },
      telemetry: { enabled: false },
    };
    try {
      await (await getMigrations(settings)).runMigrations();
      const { api } = betterAuth(settings);
      const logIn = (email, password) => api.signInEmail({ body: { email, password } });

      const { notes } = await seed(url, { seed: 1, userPassword, rows: { user: 5, account: 8 } });
      const email = named(notes[0].message);
      expect((await logIn(email, userPassword)).user.email).toBe(email);
      await expect(logIn(email, "another")).rejects.toThrow("Invalid email or password");
      const credentials = `SELECT count(*)::int, count(DISTINCT "userId")::int FROM account WHERE password IS NOT NULL`;
      expect(await query(credentials)).toEqual([[5, 5]]);

      await seed(url, { seed: 1, replace: true });
      await expect(logIn(email, userPassword)).rejects.toThrow("Invalid email or password");
    } finally {
      await settings.database.end();
    }
  });
});
