import { readFileSync } from "node:fs";
import { connect as connectSocket } from "node:net";
import mysql from "mysql2/promise";
import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import type { MysqlSettings } from "./url.js";

const NOT_LISTENING = "the connection was refused. Check that the server is running, and the host and port";
const REASONS: Readonly<Record<string, string | undefined>> = {
  ECONNREFUSED: NOT_LISTENING,
  ENOTFOUND: "no host has this name",
  EAI_AGAIN: "no host has this name",
  ETIMEDOUT: "it did not answer in time. Check the host and port, or raise connect_timeout",
  HANDSHAKE_NO_SSL_SUPPORT: "the URL asks for TLS, which the server does not offer",
};

const codeOf = (error: unknown): string => (error as { code?: string }).code ?? "";

function tlsOptionsOf({ tls, ca, cert, key }: MysqlSettings): mysql.SslOptions {
  const read = (path: string | undefined): string | undefined => path && readFileSync(path, "utf8");
  return {
    rejectUnauthorized: tls.startsWith("verify"),
    verifyIdentity: tls === "verifyidentity",
    ca: read(ca),
    cert: read(cert),
    key: read(key),
  };
}

function connectOnce(settings: MysqlSettings, ssl: mysql.SslOptions | undefined): Promise<mysql.Connection> {
  const { host, port, socket, user, password, database } = settings;
  return mysql.createConnection({
    ...{ host, port, user, password, database, ssl },
    // Without `_host`, Node.js holds the certificate of an IP address to the name localhost.
    stream: () =>
      Object.assign(
        socket === undefined ? connectSocket({ host, port, noDelay: true, keepAlive: true }) : connectSocket(socket),
        { _host: host },
      ),
    connectTimeout: settings.timeoutMilliseconds,
    charset: "utf8mb4",
    // A server could otherwise ask for any of our files.
    flags: ["-LOCAL_FILES"],
    // Values stay text. Bytes are selected as hexadecimal digits.
    typeCast: (field) => field.string("utf8"),
  });
}

export async function connectToMysql(settings: MysqlSettings): Promise<mysql.Connection> {
  const { host, port, socket, tls } = settings;
  const isPlain = tls === "disabled" || (tls === "preferred" && socket !== undefined);
  try {
    return await connectOnce(settings, isPlain ? undefined : tlsOptionsOf(settings)).catch((error: unknown) => {
      if (tls === "preferred" && /^HANDSHAKE_(NO_SSL_SUPPORT|SSL_ERROR)$/.test(codeOf(error)))
        return connectOnce(settings, undefined);
      throw error;
    });
  } catch (error) {
    const reason = REASONS[codeOf(error)] ?? messageOf(error).replace(/\.$/, "");
    throw new FakelogicError(
      "DatabaseError",
      `Cannot connect to MySQL at ${socket ?? `${host}, port ${port}`}: ${reason}.`,
    );
  }
}
