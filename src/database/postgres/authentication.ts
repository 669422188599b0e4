import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type pg from "pg";
import { isSocket, type Server, type ConnectionSettings } from "./settings.js";

const UNBOUND = "the server offers no channel binding, which channel_binding=require asks for";

/** From the password file, which counts only if others may not read it. */
function storedPassword({ passfile, dbname, user }: ConnectionSettings, server: Server): string | undefined {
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

export function passwordFor(settings: ConnectionSettings, server: Server): string {
  const password = settings.password ?? storedPassword(settings, server);
  if (password === undefined) throw new Error("it asks for a password. Give one in the URL, or in PGPASSWORD");
  return password;
}

/** Connects, and holds the server to require_auth and channel_binding, which the driver does not enforce. */
export async function authenticate(client: pg.Client, settings: ConnectionSettings, usesSsl: boolean): Promise<void> {
  const { connection } = client;
  let objection: Error | undefined;
  let state: "unasked" | "unproved" | "done" = "unasked";

  function object(reason: string): void {
    objection ??= new Error(reason);
    // These listeners run before the driver's, so its answer finds the socket closed.
    connection.stream.destroy();
  }

  function check(method: string, isBound = false): void {
    const asked = method === "none" ? "no authentication" : `${method} authentication`;
    if (!settings.methods.includes(method)) object(`it asks for ${asked}, which require_auth forbids`);
    else if (settings.channel_binding === "require" && !isBound) object(UNBOUND);
    state = method === "scram-sha-256" ? "unproved" : "done";
  }

  connection.on("authenticationCleartextPassword", () => check("password"));
  connection.on("authenticationMD5Password", () => check("md5"));
  connection.on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) =>
    check("scram-sha-256", usesSsl && mechanisms.includes("SCRAM-SHA-256-PLUS")),
  );
  // The driver checks the proof in this message, but does not miss the message.
  connection.on("authenticationSASLFinal", () => {
    state = "done";
  });
  connection.prependOnceListener("readyForQuery", () => {
    if (state === "unasked") check("none");
    if (state === "unproved") object("it has not proved that it knows the password");
  });
  try {
    await client.connect();
  } catch (error) {
    throw objection ?? error;
  }
  if (objection) throw objection;
}
