import { existsSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { checkServerIdentity, type ConnectionOptions } from "node:tls";
import pg from "pg";
import { FakelogicError } from "../../../../operators/errors.js";
import { messageOf } from "../../../../operators/value/describe.js";
import type { Server, Settings } from "./settings.js";

const DEFAULT_TIMEOUT_SECONDS = 30;
const UNBOUND = "the server offers no channel binding, which channel_binding=require asks for";
const NOT_LISTENING = "the connection was refused. Check that the server is running, and the host and port";
const UNKNOWN_HOST = "no host has this name. Check the URL and PGHOST";
const UNREACHABLE: Readonly<Record<string, string>> = {
  ECONNREFUSED: NOT_LISTENING,
  ENOENT: NOT_LISTENING,
  ENOTFOUND: UNKNOWN_HOST,
  EAI_AGAIN: UNKNOWN_HOST,
  EHOSTUNREACH: "the host cannot be reached",
  ENETUNREACH: "the host cannot be reached",
  "timeout expired": "it did not answer in time. Check the host and port, or raise connect_timeout",
};

const isSocket = ({ address }: Server): boolean => address.startsWith("/");

function readSslFile(given: string | undefined, usual: string): string | undefined {
  const path = given ?? join(homedir(), ".postgresql", usual);
  if (existsSync(path)) return readFileSync(path, "utf8");
  if (given === undefined) return undefined;
  throw new Error(`there is no file ${path}`);
}

/** As in libpq, a root certificate is checked in any mode, and the host's name only under `verify-full`. */
function tlsOptions(settings: Settings, { host }: Server): ConnectionOptions {
  const { sslmode, sslrootcert } = settings;
  const ca = sslrootcert === "system" ? undefined : readSslFile(sslrootcert, "root.crt");
  if (sslmode === "verify-ca" && ca === undefined) throw new Error("sslmode=verify-ca needs a file as sslrootcert");
  return {
    ca,
    cert: readSslFile(settings.sslcert, "postgresql.crt"),
    key: readSslFile(settings.sslkey, "postgresql.key"),
    crl: readSslFile(settings.sslcrl, "root.crl"),
    passphrase: settings.sslpassword,
    rejectUnauthorized: ca !== undefined || sslmode === "verify-full",
    checkServerIdentity: (_, certificate) =>
      sslmode === "verify-full" ? checkServerIdentity(host, certificate) : undefined,
  };
}

/** From the password file, which counts only if others may not read it. */
function storedPassword({ passfile, dbname, user }: Settings, server: Server): string | undefined {
  const isWindows = process.platform === "win32";
  const usual = isWindows ? join(process.env.APPDATA ?? "", "postgresql", "pgpass.conf") : join(homedir(), ".pgpass");
  const file = statSync(passfile ?? usual, { throwIfNoEntry: false });
  if (!file?.isFile() || (!isWindows && (file.mode & 0o077) !== 0)) return undefined;
  const wanted = [[server.host, ...(isSocket(server) ? ["localhost"] : [])], [String(server.port)], [dbname], [user]];
  return readFileSync(passfile ?? usual, "utf8")
    .split(/\r?\n/)
    .map((line) => Array.from(line.matchAll(/(?:\\.|[^:\\])+/g), ([field]) => field.replace(/\\(.)/g, "$1")))
    .find((fields) => wanted.every((names, at) => fields[at] === "*" || names.includes(fields[at])))?.[4];
}

async function connectOnce(settings: Settings, server: Server, usesSsl: boolean): Promise<pg.Client> {
  let lacksBinding = settings.channel_binding === "require";
  const client = new pg.Client({
    host: server.address,
    port: server.port,
    user: settings.user,
    database: settings.dbname,
    options: settings.options,
    application_name: settings.application_name ?? "fakelogic",
    connectionTimeoutMillis: Number(settings.connect_timeout ?? DEFAULT_TIMEOUT_SECONDS) * 1000,
    keepAlive: true,
    ssl: usesSsl && tlsOptions(settings, server),
    enableChannelBinding: usesSsl && settings.channel_binding !== "disable",
    // Values stay text, whatever parsers the host program has given the driver.
    types: { getTypeParser: () => String },
    password() {
      if (lacksBinding) throw new Error(UNBOUND);
      const password = settings.password ?? storedPassword(settings, server);
      if (password === undefined) throw new Error("it asks for a password. Give one in the URL, or in PGPASSWORD");
      return password;
    },
  });
  // A failure also reaches the statement that is running, or the next one.
  client.on("error", () => undefined);
  client.connection.on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) => {
    if (usesSsl && mechanisms.includes("SCRAM-SHA-256-PLUS")) lacksBinding = false;
  });
  try {
    await client.connect();
    if (lacksBinding) throw new Error(UNBOUND);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

/** Whether each try uses SSL. */
function triesOf({ sslmode }: Settings, server: Server): boolean[] {
  if (sslmode === "disable" || isSocket(server)) return [false];
  return sslmode === "allow" ? [false, true] : sslmode === "prefer" ? [true, false] : [true];
}

export async function connect(settings: Settings): Promise<pg.Client> {
  const failures: string[] = [];
  for (const server of settings.servers) {
    const reasons = new Set<string>();
    for (const usesSsl of triesOf(settings, server)) {
      try {
        return await connectOnce(settings, server, usesSsl);
      } catch (error) {
        const message = messageOf(error);
        const unreachable = UNREACHABLE[(error as { code?: string }).code ?? message];
        const isOptional = triesOf(settings, server).length > 1 && message.includes("does not support SSL");
        if (!isOptional) reasons.add(unreachable ?? message.replace(/^The /, "the ").replace(/\.$/, ""));
        if (unreachable) break;
      }
    }
    failures.push(`Cannot connect to PostgreSQL at ${server.host}, port ${server.port}: ${[...reasons].join("; ")}.`);
  }
  throw new FakelogicError("DatabaseError", failures.join(" "));
}
