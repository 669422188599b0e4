// The URLs of MySQL's own clients, Prisma, Rails, SQLAlchemy, mysql2 and JDBC.
import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { quoteName } from "../../../operators/value/describe.js";

/** From the loosest to the strictest. */
const TLS_MODES = ["disabled", "preferred", "required", "verifyca", "verifyidentity"] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface MysqlSettings {
  readonly host: string;
  readonly port: number;
  readonly socket?: string;
  readonly user?: string;
  readonly password?: string;
  readonly database: string;
  readonly timeoutMilliseconds: number;
  readonly tls: TlsMode;
  /** Paths of files. */
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

// Names and values are compared in lower case, without `-` and `_`.
const SPELLINGS = new Map(
  Object.entries({
    socket: "socket socketpath unixsocket localsocket",
    host: "host",
    port: "port",
    user: "user username",
    password: "password",
    timeout: "connecttimeout",
    ca: "sslca sslrootcert serversslcert",
    cert: "sslcert",
    key: "sslkey",
  }).flatMap(([name, spellings]) => spellings.split(" ").map((spelling) => [spelling, name])),
);

/** What a switch asks for when it is on. */
const whenOn = (mode: TlsMode, off?: TlsMode): Record<string, TlsMode | undefined> => ({
  true: mode,
  1: mode,
  false: off,
  0: off,
});

const TLS_PARAMETERS = new Map<string, Record<string, TlsMode | undefined>>(
  Object.entries({
    sslmode: {
      ...Object.fromEntries(TLS_MODES.map((mode) => [mode, mode])),
      ...{
        disable: "disabled",
        prefer: "preferred",
        require: "required",
        trust: "required",
        verifyfull: "verifyidentity",
      },
    } as Record<string, TlsMode>,
    ssl: {
      ...whenOn("verifyidentity", "disabled"),
      '{"rejectunauthorized":true}': "verifyidentity",
      '{"rejectunauthorized":false}': "required",
    },
    tls: { ...whenOn("verifyidentity", "disabled"), skipverify: "required", preferred: "preferred" },
    sslaccept: { strict: "verifyidentity", acceptinvalidcerts: "required" },
    usessl: whenOn("required", "disabled"),
    requiressl: whenOn("required"),
    verifyservercertificate: whenOn("verifyca"),
    sslverifycert: whenOn("verifyca"),
    sslverifyidentity: whenOn("verifyidentity"),
  }),
);

/** The tuning of pools and drivers, and what every session sets for itself. */
const WITHOUT_EFFECT =
  /^(pool.*|connectionlimit|max(idle|connection|allowedpacket).*|(socket|read|write|idle|checkout)?timeout|charset|encoding|collation|characterencoding|useunicode|(server|connection)?timezone|parsetime|loc|(auto)?reconnect|allowpublickeyretrieval|multiplestatements|allowmultiqueries|rewritebatchedstatements|.*prepstmts.*|zerodatetimebehavior|uselegacydatetimecode|statementcachesize|serverversion|waitforconnections|queuelimit|datestrings|supportbignumbers|prefersocket)$/;

const URL_PARTS = /^[^/]+\/\/(?:([^:/@]*)(?::(.*))?@)?(\[[^\]]*\]|[^/:?@]*)(?::(\d{1,5}))?(?:\/([^?@]*))?(?:\?(.*))?$/s;
const USUAL_TIMEOUT_SECONDS = 10;

const refusal = (problem: string): FakelogicError => new FakelogicError("DatabaseError", `This MySQL URL ${problem}`);
const plain = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, "");

/** A stray `%` stands for itself. */
function decoded(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text);
  } catch {
    return text;
  }
}

function readParameters(query: string): { given: Map<string, string>; modes: TlsMode[] } {
  const given = new Map<string, string>();
  const modes: TlsMode[] = [];
  for (const pair of query.split("&").filter(Boolean)) {
    const [written, value = ""] = pair.split(/=(.*)/s).map(decoded) as string[];
    const name = plain(written);
    const choices = TLS_PARAMETERS.get(name);
    if (choices && !Object.hasOwn(choices, plain(value)))
      throw refusal(
        `has a value for ${quoteName(written)} that is not known. Write ssl-mode=REQUIRED or ssl-mode=VERIFY_IDENTITY.`,
      );
    if (choices) modes.push(...[choices[plain(value)]].filter((mode) => mode !== undefined));
    else if (SPELLINGS.has(name)) given.set(SPELLINGS.get(name) as string, value);
    else if (!WITHOUT_EFFECT.test(name)) {
      const ending = didYouMean(nearest(name, [...SPELLINGS.keys(), ...TLS_PARAMETERS.keys()]), "Remove it.");
      throw refusal(`has the parameter ${quoteName(written)}, which is not supported${ending}`);
    }
  }
  return { given, modes };
}

export function readMysqlUrl(url: string, environment: NodeJS.ProcessEnv): MysqlSettings {
  const match = URL_PARTS.exec(url);
  if (!match || Number(match[4] ?? 0) > 65_535)
    throw refusal("cannot be read. Write mysql://USER:PASSWORD@HOST:PORT/DATABASE, with one host.");
  const [, user, password, host, port, database] = match.map(decoded);
  if (!database) throw refusal("names no database. End it with /NAME.");
  const { given, modes } = readParameters(match[6] ?? "");
  // Prisma's `sslcert` is the root certificate.
  const ca = given.get("ca") ?? (given.has("key") ? undefined : given.get("cert"));
  const asked = TLS_MODES.findLast((mode) => modes.includes(mode));
  const named = given.get("host") ?? host?.replace(/^\[|\]$/g, "");
  const timeout = Number(given.get("timeout")) || USUAL_TIMEOUT_SECONDS;
  const implied = given.has("key") ? "required" : "preferred";
  return {
    host: named || "localhost",
    port: Number(given.get("port") ?? port ?? 3306),
    socket: given.get("socket")?.replace(/^\((.*)\)$/, "$1") ?? (named?.startsWith("/") ? named : undefined),
    user: given.get("user") ?? user,
    password: given.get("password") ?? password ?? environment.MYSQL_PWD,
    database,
    // JDBC and mysql2 count milliseconds, and the others seconds.
    timeoutMilliseconds: /connectTimeout=/.test(url) ? timeout : 1000 * timeout,
    tls: asked ?? (ca === undefined ? implied : "verifyca"),
    ca,
    cert: given.has("key") ? given.get("cert") : undefined,
    key: given.get("key"),
  };
}
