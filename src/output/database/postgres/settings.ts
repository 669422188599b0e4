// The driver reads URLs and PG* variables otherwise than libpq: it has no fallback for `prefer`, verifies under
// `require`, and knows neither sockets by default nor lists of hosts. So they are read here.
import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { FakelogicError } from "../../../../operators/errors.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { quoteName } from "../../../../operators/value/describe.js";

/** Each parameter, with the variable that it defaults to. */
const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  passfile: "PGPASSFILE",
  service: "PGSERVICE",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  connect_timeout: "PGCONNECT_TIMEOUT",
  channel_binding: "PGCHANNELBINDING",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslcrl: "PGSSLCRL",
  sslpassword: "",
  /** Prisma's name for the search path. */
  schema: "",
} as const;
const WITHOUT_EFFECT = /^(keepalives\w*|client_encoding|target_session_attrs|fallback_application_name)$/;
const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const SOCKET_FOLDERS = ["/var/run/postgresql", "/run/postgresql", "/tmp"];
const URL_PARTS = /^\w+:\/\/(?:([^:/]*)(?::([^/]*))?@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;

type Parameters = Partial<Record<keyof typeof VARIABLES, string>>;

export interface Server {
  /** A name, an address, or the folder of a socket. */
  readonly host: string;
  readonly address: string;
  readonly port: number;
}

export interface Settings extends Parameters {
  readonly user: string;
  readonly dbname: string;
  readonly sslmode: string;
  /** To try in order. */
  readonly servers: readonly Server[];
}

function wrong(message: string): FakelogicError {
  return new FakelogicError("DatabaseError", message);
}

/** It quotes nothing, since any part of a broken URL may be the password. */
function malformed(): FakelogicError {
  return wrong(
    "The URL is not of the form postgres://user:password@host:port/database. Write / ? @ and % in a password as %2F %3F %40 and %25.",
  );
}

function decode(text = ""): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

function parametersOf(url: string): Parameters {
  const [, user, password, authority, path = "", query = ""] = URL_PARTS.exec(url) ?? [];
  const servers = authority.split(",").map((each) => /^(?:\[(.+)\]|([^:]*))(?::(\d*))?$/.exec(each));
  if (path.includes("@") || servers.includes(null)) throw malformed();
  const parameters: Parameters = {
    user: decode(user),
    password: decode(password),
    host: servers.map((match) => decode(match?.[1] ?? match?.[2])).join(),
    port: servers.map((match) => match?.[3]).join(),
    dbname: decode(path),
  };
  for (const pair of query.split("&").filter(Boolean)) {
    const [, name, value] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw malformed();
    if (Object.hasOwn(VARIABLES, name)) parameters[name as keyof Parameters] = decode(value);
    else if (pair === "ssl=true") parameters.sslmode = "require";
    else if (!WITHOUT_EFFECT.test(name)) {
      const ending = didYouMean(nearest(name, Object.keys(VARIABLES)), "Remove it.");
      throw /password=|@/.test(query)
        ? malformed()
        : wrong(`The URL has an unknown parameter ${quoteName(name)}${ending}`);
    }
  }
  return parameters;
}

function serversOf({ host = "", hostaddr = "", port = "" }: Parameters): Server[] {
  const [hosts, addresses, ports] = [host, hostaddr, port].map((list) => list.split(","));
  return Array.from({ length: Math.max(hosts.length, addresses.length) }, (_, at) => {
    const number = Number(ports[ports.length > 1 ? at : 0] || 5432);
    if (!Number.isInteger(number) || number < 1 || number > 65535)
      throw wrong("The port must be a number from 1 to 65535. Check the URL and PGPORT.");
    const socket = (): string | undefined => SOCKET_FOLDERS.find((path) => existsSync(`${path}/.s.PGSQL.${number}`));
    const name = hosts[at] || addresses[at] || socket() || "localhost";
    return { host: name, address: addresses[at] || name, port: number };
  });
}

export function settingsOf(url: string, environment: NodeJS.ProcessEnv): Settings {
  const parameters = parametersOf(url);
  for (const [name, variable] of Object.entries(VARIABLES) as [keyof Parameters, string][])
    parameters[name] = parameters[name] || environment[variable] || undefined;
  if (parameters.service !== undefined)
    throw wrong("Connection services are not supported. Unset PGSERVICE, and give the host and database in the URL.");
  const { user = userInfo().username, dbname = user, sslrootcert } = parameters;
  const { sslmode = sslrootcert === "system" ? "verify-full" : "prefer" } = parameters;
  if (!SSL_MODES.includes(sslmode)) throw wrong(`sslmode must be one of ${SSL_MODES.join(", ")}.`);
  if (sslrootcert === "system" && sslmode !== "verify-full")
    throw wrong("sslrootcert=system needs sslmode=verify-full.");
  return { ...parameters, user, dbname, sslmode, servers: serversOf(parameters) };
}
