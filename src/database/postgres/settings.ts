// The driver reads URLs and PG* variables otherwise than libpq: it has no fallback for `prefer`, verifies under
// `require`, and knows neither sockets by default nor lists of hosts. So they are read here.
import { existsSync } from "node:fs";
import { isIP } from "node:net";
import { userInfo } from "node:os";
import { FakelogicError } from "../../../operators/errors.js";
import { holdsPassword } from "../../../operators/value/passwords.js";
import { type UrlParameter, type ParameterName, PARAMETERS, type UrlParameters } from "./parameters.js";
import { parametersOf } from "./url.js";

const DEFAULT_TIMEOUT_SECONDS = 30;
const LONGEST_TIMER = 2 ** 31 - 1;
const SOCKET_FOLDERS = ["/var/run/postgresql", "/run/postgresql", "/tmp"];
const METHODS = ["password", "md5", "scram-sha-256", "gss", "sspi", "oauth", "none"];

export interface Server {
  /** A name, an address, or the folder of a socket. */
  readonly host: string;
  readonly address: string;
  readonly port: number;
}

export interface ConnectionSettings extends UrlParameters {
  readonly user: string;
  readonly dbname: string;
  readonly sslmode: string;
  /** To try in order. */
  readonly servers: readonly Server[];
  /** The ways of authentication that require_auth allows. */
  readonly methods: readonly string[];
  /** 0 waits for ever. */
  readonly timeoutMilliseconds: number;
}

export function isSocket({ address }: Server): boolean {
  return address.startsWith("/");
}

function wrong(message: string): FakelogicError {
  return new FakelogicError("DatabaseError", message);
}

/** `label` says where the value came from. No message has the value, into which a password may have slipped. */
function checkedValue(label: string, value: string, { values, lack, isPrivate }: UrlParameter): string {
  if (values === undefined) {
    if (isPrivate || !holdsPassword(value)) return value;
    throw wrong(`${label} seems to hold a password. Give that as user:password@ in the URL, or in PGPASSWORD.`);
  }
  const known = values.find((each) => each.toLowerCase() === value.toLowerCase());
  if (known !== undefined) return known;
  if (lack === undefined) throw wrong(`${label} must be one of ${values.join(", ")}.`);
  const otherWay = values.length > 0 ? `, or make it ${values.join(" or ")}` : "";
  throw wrong(`${lack}. Remove ${label}${otherWay}.`);
}

function withVariables(given: UrlParameters, environment: NodeJS.ProcessEnv): UrlParameters {
  const parameters: UrlParameters = {};
  for (const [name, parameter] of Object.entries(PARAMETERS) as [ParameterName, UrlParameter][]) {
    const { variable = "" } = parameter;
    const value = given[name] || environment[variable];
    if (value) parameters[name] = checkedValue(given[name] ? name : `${name} (${variable})`, value, parameter);
  }
  return parameters;
}

function serversOf({ host = "", hostaddr = "", port = "" }: UrlParameters): Server[] {
  const [hosts, addresses, ports] = [host, hostaddr, port].map((list) => list.split(","));
  const length = Math.max(hosts.length, addresses.length);
  if (host && hostaddr && hosts.length !== addresses.length) throw wrong("Give one hostaddr for each host.");
  if (ports.length > 1 && ports.length !== length) throw wrong("Give one port for all hosts, or one for each.");
  return Array.from({ length }, (_, at) => {
    const number = Number(ports[ports.length > 1 ? at : 0] || 5432);
    if (!Number.isInteger(number) || number < 1 || number > 65535)
      throw wrong("The port must be a number from 1 to 65535. Check the URL and PGPORT.");
    const socket = (): string | undefined => SOCKET_FOLDERS.find((path) => existsSync(`${path}/.s.PGSQL.${number}`));
    const name = hosts[at] || addresses[at] || socket() || "localhost";
    return { host: name, address: addresses[at] || name, port: number };
  });
}

function methodsOf({ require_auth }: UrlParameters): readonly string[] {
  if (require_auth === undefined) return METHODS;
  const listed = require_auth.split(",");
  if (listed.every((method) => METHODS.includes(method))) return listed;
  if (listed.every((method) => method.startsWith("!") && METHODS.includes(method.slice(1))))
    return METHODS.filter((method) => !listed.includes(`!${method}`));
  throw wrong(`require_auth (PGREQUIREAUTH) must list some of ${METHODS.join(", ")}, with ! before all or none.`);
}

function timeoutOf({ connect_timeout }: UrlParameters): number {
  const seconds = Number(connect_timeout ?? DEFAULT_TIMEOUT_SECONDS);
  if (!Number.isFinite(seconds)) throw wrong("connect_timeout (PGCONNECT_TIMEOUT) must be a number of seconds.");
  return Math.min(Math.max(seconds * 1000, 0), LONGEST_TIMER);
}

function defaultSslMode({ sslrootcert }: UrlParameters, { PGREQUIRESSL }: NodeJS.ProcessEnv): string {
  if (sslrootcert === "system") return "verify-full";
  return PGREQUIRESSL?.startsWith("1") ? "require" : "prefer";
}

/** Refuses settings that contradict each other, or that cannot be honoured for these servers. */
function checkTogether(settings: ConnectionSettings): void {
  const { sslmode, servers, ssl_min_protocol_version: least = "TLSv1.2", ssl_max_protocol_version: most } = settings;
  if (settings.sslrootcert === "system" && sslmode !== "verify-full")
    throw wrong("sslrootcert=system needs sslmode=verify-full.");
  if (settings.sslnegotiation === "direct" && ["disable", "allow", "prefer"].includes(sslmode))
    throw wrong("sslnegotiation=direct needs sslmode=require, verify-ca or verify-full.");
  if (most !== undefined && most < least)
    throw wrong(`ssl_max_protocol_version is below ssl_min_protocol_version, which is ${least}. Change one.`);
  if (settings.requirepeer !== undefined && servers.some(isSocket))
    throw wrong("Node.js cannot tell who owns a socket. Remove requirepeer (PGREQUIREPEER), or connect by TCP.");
  // The driver always sends the name that it connects to.
  const isNamed = (server: Server): boolean => !isSocket(server) && !isIP(server.address);
  if (settings.sslsni === "0" && sslmode !== "disable" && servers.some(isNamed))
    throw wrong("sslsni=0 (PGSSLSNI) needs the server's IP address. Give it as hostaddr.");
}

export function settingsOf(url: string, environment: NodeJS.ProcessEnv): ConnectionSettings {
  const parameters = withVariables(parametersOf(url), environment);
  const { user = userInfo().username, dbname = user, sslmode = defaultSslMode(parameters, environment) } = parameters;
  const settings = {
    ...parameters,
    user,
    dbname,
    sslmode,
    servers: serversOf(parameters),
    methods: methodsOf(parameters),
    timeoutMilliseconds: timeoutOf(parameters),
  };
  checkTogether(settings);
  return settings;
}
