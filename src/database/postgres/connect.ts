import { randomInt } from "node:crypto";
import type { ConnectionOptions } from "node:tls";
import pg from "pg";
import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import { authenticate, passwordFor } from "./authentication.js";
import { isSocket, type Server, type ConnectionSettings } from "./settings.js";
import { tlsOptions } from "./tls.js";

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

/** What must be true of a server, by the value of target_session_attrs. */
const TARGETS: Readonly<Record<string, string>> = {
  "read-write": "pg_catalog.current_setting('transaction_read_only') = 'off'",
  "read-only": "pg_catalog.current_setting('transaction_read_only') = 'on'",
  primary: "NOT pg_catalog.pg_is_in_recovery()",
  standby: "pg_catalog.pg_is_in_recovery()",
};

async function connectOnce(
  settings: ConnectionSettings,
  server: Server,
  ssl: ConnectionOptions | false,
): Promise<pg.Client> {
  const usesSsl = ssl !== false;
  const client = new pg.Client({
    host: server.address,
    port: server.port,
    user: settings.user,
    database: settings.dbname,
    options: settings.options,
    application_name: settings.application_name ?? settings.fallback_application_name ?? "fakelogic",
    connectionTimeoutMillis: settings.timeoutMilliseconds,
    keepAlive: true,
    ssl,
    sslnegotiation: usesSsl && settings.sslnegotiation === "direct" ? "direct" : "postgres",
    enableChannelBinding: usesSsl && settings.channel_binding !== "disable",
    // Values stay text, whatever parsers the host program has given the driver.
    types: { getTypeParser: () => String },
    password: () => passwordFor(settings, server),
  });
  // A failure also reaches the statement that is running, or the next one.
  client.on("error", () => undefined);
  try {
    await authenticate(client, settings, usesSsl);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

/** The SSL options of each try. They are read first, so that a file we refuse does not lead on to plain text. */
function triesOf(settings: ConnectionSettings, server: Server): (ConnectionOptions | false)[] {
  const { sslmode } = settings;
  if (sslmode === "disable" || isSocket(server)) return [false];
  const ssl = tlsOptions(settings, server);
  if (sslmode === "allow") return [false, ssl];
  return sslmode === "prefer" ? [ssl, false] : [ssl];
}

async function connectTo(settings: ConnectionSettings, server: Server): Promise<pg.Client> {
  const tries = triesOf(settings, server);
  const reasons = new Set<string>();
  for (const ssl of tries) {
    try {
      return await connectOnce(settings, server, ssl);
    } catch (error) {
      const message = messageOf(error);
      const unreachable = UNREACHABLE[(error as { code?: string }).code ?? message];
      const isOptional = tries.length > 1 && message.includes("does not support SSL");
      if (!isOptional) reasons.add(unreachable ?? message.replace(/^The /, "the ").replace(/\.$/, ""));
      if (unreachable) break;
    }
  }
  throw new Error([...reasons].join("; "));
}

async function checkTarget(client: pg.Client, target: string): Promise<void> {
  if (target === "any") return;
  const { rowCount } = await client.query(`SELECT WHERE ${TARGETS[target]}`);
  if (rowCount === 0) throw new Error(`it is not a ${target} server, which target_session_attrs asks for`);
}

function orderOf({ servers, load_balance_hosts }: ConnectionSettings): readonly Server[] {
  if (load_balance_hosts !== "random") return servers;
  const shuffled: Server[] = [];
  for (const server of servers) shuffled.splice(randomInt(shuffled.length + 1), 0, server);
  return shuffled;
}

export async function connect(settings: ConnectionSettings): Promise<pg.Client> {
  const { target_session_attrs: wanted = "any" } = settings;
  const servers = orderOf(settings);
  const failures = new Set<string>();
  for (const target of wanted === "prefer-standby" ? ["standby", "any"] : [wanted]) {
    for (const server of servers) {
      let client: pg.Client | undefined;
      try {
        client = await connectTo(settings, server);
        await checkTarget(client, target);
        return client;
      } catch (error) {
        await client?.end();
        failures.add(
          `Cannot connect to PostgreSQL at ${server.host}, port ${server.port}: ${(error as Error).message}.`,
        );
      }
    }
  }
  throw new FakelogicError("DatabaseError", [...failures].join(" "));
}
