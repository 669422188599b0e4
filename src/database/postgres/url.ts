import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { quoteName } from "../../../operators/value/describe.js";
import { holdsPassword } from "../../../operators/value/passwords.js";
import {
  ALIASES,
  type ParameterName,
  PARAMETERS,
  type UrlParameters,
  SSL_MODES,
  WITHOUT_EFFECT,
} from "./parameters.js";

const URL_PARTS = /^[\w+:]+:\/\/(?:([^:/]*)(?::([^/]*))?@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const SERVER = /^(?:\[(.+)\]|([^:]*))(?::(\d*))?$/;

/** It quotes nothing, since any part of a broken URL may be the password. */
function malformed(): FakelogicError {
  return new FakelogicError(
    "DatabaseError",
    "The URL is not of the form postgres://user:password@host:port/database. Write / ? @ and % in a password as %2F %3F %40 and %25.",
  );
}

/** The name may be the rest of a password that has an unescaped `&` or `?`, and is then left unsaid. */
function unknown(pairs: readonly string[], at: number): FakelogicError {
  if (pairs.slice(0, at).some(holdsPassword)) {
    const advice = "Remove it, or if it belongs to the password, write & there as %26.";
    return new FakelogicError("DatabaseError", `The URL's parameter number ${at + 1} is unknown. ${advice}`);
  }
  if (pairs.some((pair) => pair.includes("@"))) return malformed();
  const [name] = pairs[at].split("=");
  const ending = didYouMean(nearest(name, Object.keys(PARAMETERS)), "Remove it.");
  return new FakelogicError("DatabaseError", `The URL has an unknown parameter ${quoteName(name)}${ending}`);
}

function decode(text = ""): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

function hostsAndPorts(servers: readonly string[]): UrlParameters {
  const matches = servers.map((server) => SERVER.exec(server));
  if (matches.includes(null)) throw malformed();
  return {
    host: matches.map((match) => decode(match?.[1] ?? match?.[2])).join(),
    port: matches.map((match) => match?.[3]).join(),
  };
}

/** JDBC's `currentSchema` is a search path, whose first schema gets the application's tables. */
function firstSchemaOf(searchPath: string): string {
  const [first] = searchPath.split(",").map((name) => name.trim());
  return /^"(.*)"$/.exec(first)?.[1] ?? first.toLowerCase();
}

/** The sslmode after `ssl=` or `requiressl=`, neither of which turns a check of the server off. */
function sslModeAfter(name: string, value: string, earlier: string | undefined): string | undefined {
  if (earlier?.startsWith("verify-") || value === "false" || value === "0") return earlier;
  if (value === "true" || value === "1") return "require";
  // asyncpg gives the mode here.
  if (SSL_MODES.includes(value)) return value;
  throw new FakelogicError("DatabaseError", `The URL's ${name} has an unknown value. Give sslmode in its place.`);
}

function readQuery(query: string): UrlParameters {
  const parameters: UrlParameters = {};
  const servers: string[] = [];
  const pairs = query.split("&").filter(Boolean);
  for (const [at, pair] of pairs.entries()) {
    const [, name, encoded] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw malformed();
    const value = decode(encoded);
    const alias = ALIASES.get(name);
    // SQLAlchemy lists servers as host=a:1&host=b:2.
    if (name === "host" && /^[\w.-]+:\d+$/.test(value)) servers.push(value);
    else if (Object.hasOwn(PARAMETERS, name)) parameters[name as ParameterName] = value;
    else if (alias)
      parameters[alias.name] = alias.words && Object.hasOwn(alias.words, value) ? alias.words[value] : value;
    else if (name === "currentSchema") parameters.schema = firstSchemaOf(value);
    else if (name === "ssl" || name === "requiressl")
      parameters.sslmode = sslModeAfter(name, value, parameters.sslmode);
    else if (!WITHOUT_EFFECT.has(name)) throw unknown(pairs, at);
  }
  return servers.length > 0 ? { ...parameters, ...hostsAndPorts(servers) } : parameters;
}

/** For JDBC `ssl=true` checks the server, unless sslmode or sslfactory says otherwise. */
function readJdbcQuery(query: string): UrlParameters {
  const parameters = readQuery(query.replace(/(?<=^|&)ssl=?(?=&|$)/, "ssl=true"));
  const isChecked = !/(^|&)sslmode=/.test(query) && !parameters.sslfactory?.endsWith("NonValidatingFactory");
  return isChecked && parameters.sslmode === "require" ? { ...parameters, sslmode: "verify-full" } : parameters;
}

/** Only Prisma has `sslaccept`. Its `sslcert`, which has no key, is the root certificate, and may lie in its folder. */
function fromPrisma(parameters: UrlParameters): UrlParameters {
  const { sslaccept, sslmode, sslcert, sslkey } = parameters;
  const root = sslkey ? undefined : sslcert;
  const rest = root ? { ...parameters, sslcert: undefined } : parameters;
  if (sslaccept !== "strict" || sslmode === "disable") return rest;
  return { sslrootcert: root && (existsSync(root) ? root : resolve("prisma", root)), ...rest, sslmode: "verify-full" };
}

/** What a URL says, in libpq's words. */
export function parametersOf(url: string): UrlParameters {
  const isJdbc = /^jdbc:/i.test(url);
  const complete = url.replace(/^(jdbc:postgresql:)(?!\/\/)\/?/i, "$1//localhost/");
  const [, user, password, authority, path = "", written = ""] = URL_PARTS.exec(complete) ?? [];
  if (authority === undefined || path.includes("@")) throw malformed();
  // In host:1?password=a@b, the end of the password would be taken for the host.
  if (/\?.*password=/i.test(password ?? "")) throw malformed();
  // JDBC and SQLAlchemy write a space as a plus, and libpq does not.
  const query = isJdbc || /^\w+\+/.test(url) ? written.replaceAll("+", "%20") : written;
  const parameters = {
    user: decode(user),
    password: decode(password),
    dbname: decode(path),
    ...hostsAndPorts(authority.split(",")),
    ...(isJdbc ? readJdbcQuery(query) : readQuery(query)),
  };
  // It is likely an unset variable, and with `replace` it must not stand for all schemas.
  if (parameters.schema === "")
    throw new FakelogicError("DatabaseError", "The URL's schema is empty. Name one, or remove the parameter.");
  return parameters.sslaccept ? fromPrisma(parameters) : parameters;
}
