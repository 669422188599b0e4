import { DATE_FORMAT, DATE_TIME_FORMAT } from "../../../../operators/date/format.js";
import { fake } from "../expressions.js";
import { HOST, IP_ADDRESS, PATH, URLS, UUID } from "../rules/internet.js";
import { faked } from "../rules/fakes.js";
import type { DrawnText } from "../rules/rule.js";
import { patterned } from "../rules/texts.js";

export interface TextFormat {
  /** Believable texts, in order of preference. */
  readonly texts: readonly DrawnText[];
  /** Matches only texts of the format, of most lengths that those can have. */
  readonly pattern: string;
  /** The format by which the validator judges it. */
  readonly judgedAs?: string;
  /** What other validators ask beyond ours. */
  readonly strictly?: string;
  /** The format of the guesses from a name that will do. */
  readonly guessed?: "email" | "uri";
}

const DAY = "20[12]\\d-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])";
const CLOCK = "([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d";
const ZONED = `${CLOCK}(\\.\\d+)?Z`;
const OCTET = "([1-9]\\d?|1\\d\\d)";
const HOST_NAME = "([a-z]{1,50}\\.){0,4}(example\\.com|[a-z]{1,7}\\.io)";
const MEMBER = "(items|users|orders|tags)/\\d/(id|name|status)";
const BASE64 = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";
const ZULU = "%Y-%m-%dT%H:%M:%S";

/** The ways to write a date-time, with their lengths. */
export const DATE_TIME_FORMATS: readonly (readonly [format: string, length: number])[] = [
  [DATE_TIME_FORMAT, 25],
  [`${ZULU}Z`, 20],
  [`${ZULU}.000Z`, 24],
];

/** What a pattern for dates has, and the ways of writing one that it may ask for. */
export const DATE_MARK = /(\\d|9\])\{4\}\)?\\?-/;
export const SPELLED_DATES: readonly string[] = [
  ...DATE_TIME_FORMATS.map(([format]) => format),
  DATE_FORMAT,
  ZULU,
  `${ZULU}.000000Z`,
  "%Y-%m-%dT%H:%MZ",
  "%Y-%m-%d %H:%M:%S",
];

const dated = (format: string, length: number, variety: number): DrawnText => ({
  value: fake("date", format, "-1y", "now"),
  shortest: length,
  longest: length,
  variety,
});

const DATE: TextFormat = { texts: [dated("%Y-%m-%d", 10, 365)], pattern: DAY, judgedAs: "date" };
const DATE_TIME: TextFormat = {
  texts: DATE_TIME_FORMATS.map(([format, length]) => dated(format, length, 1e7)),
  pattern: `${DAY}T${ZONED}`,
  judgedAs: "date-time",
};
const TIME: TextFormat = {
  texts: [dated("%H:%M:%SZ", 9, 86_400), dated("%H:%M:%S+00:00", 14, 86_400)],
  pattern: ZONED,
  judgedAs: "time",
};
const EMAIL: TextFormat = {
  texts: [{ value: fake("email"), shortest: 13, longest: 64, variety: 1e4 }],
  pattern: `[a-z]{1,60}@${HOST_NAME}`,
  judgedAs: "email",
  strictly: "^[\\w+-]+(\\.[\\w+-]+)*@[\\w-]+(\\.[\\w-]+)+$",
  guessed: "email",
};
const HOSTNAME: TextFormat = { texts: [HOST], pattern: `${HOST_NAME}|[a-z]{1,3}`, judgedAs: "hostname" };
const WEB_ADDRESS = "https://example\\.com/[a-z]*|https?://[a-z]{1,9}\\.io";
const URI: TextFormat = {
  texts: URLS.slice(0, 1),
  pattern: `${WEB_ADDRESS}|[a-z]{1,4}:[a-z]{1,6}`,
  judgedAs: "uri",
  strictly: "^[^:]+:[^?#]",
  guessed: "uri",
};
const REFERENCE: TextFormat = { texts: [PATH, URLS[0]], pattern: "[a-z]*", judgedAs: "uri-reference", guessed: "uri" };
const IDENTIFIER: TextFormat = {
  texts: [UUID],
  pattern: "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
  judgedAs: "uuid",
};
const BYTES: TextFormat = {
  texts: [patterned("[A-Za-z0-9]{22}[AEIMQUYcgkosw048]=")],
  pattern: "([A-Za-z0-9]{4})*",
  strictly: BASE64,
};

const judged = (name: string, pattern: string, ...texts: DrawnText[]): [string, TextFormat] => [
  name,
  { texts, pattern, judgedAs: name },
];

const FORMATS = new Map<string, TextFormat>([
  ...Object.entries({
    date: DATE,
    "date-time": DATE_TIME,
    "iso-date-time": { ...DATE_TIME, texts: [...DATE_TIME.texts, dated(ZULU, 19, 1e7)] },
    time: TIME,
    "iso-time": { ...TIME, texts: [...TIME.texts, dated("%H:%M:%S", 8, 86_400)] },
    email: EMAIL,
    "idn-email": EMAIL,
    hostname: HOSTNAME,
    "idn-hostname": HOSTNAME,
    uri: URI,
    iri: URI,
    // Judging a `url` costs the cube of its length, so long or odd texts are turned down first.
    url: { ...URI, pattern: WEB_ADDRESS, judgedAs: "url", strictly: "^(https?|ftp)://[\\w.-]{1,40}([:/]\\S{0,60})?$" },
    "uri-reference": REFERENCE,
    "iri-reference": REFERENCE,
    uuid: IDENTIFIER,
    byte: BYTES,
  }),
  judged("duration", "P[1-9]\\d*D", patterned("P([1-9]D|T[1-9]H|T[1-5][05]M|[1-4]W)", { variety: 30 })),
  judged("ipv4", `${OCTET}(\\.${OCTET}){3}`, IP_ADDRESS),
  judged("ipv6", "[1-9a-f]{1,4}(:[1-9a-f]{1,4}){7}|([1-9a-f]{1,4}:){1,6}:[1-9]|::[1-9]?", faked("ipv6")),
  judged("uri-template", "[a-z]*", patterned("https://example\\.com/(users|orders|items|files)/\\{(id|key|name)\\}")),
  judged("regex", "[a-z]*", patterned("\\^(\\[a-z\\]|\\[A-Z\\]|\\[0-9\\])(\\+|\\{[2-9]\\})\\$")),
  judged("json-pointer", "(/[a-z]*)?", patterned(`/${MEMBER}`)),
  judged("json-pointer-uri-fragment", "#(/[a-z]*)?", patterned(`#/${MEMBER}`)),
  judged("relative-json-pointer", "[0-3](/[a-z]*)?", patterned(`[0-2]/${MEMBER}`)),
]);

export const FORMAT_NAMES: readonly string[] = [...FORMATS.keys()];

/** Those of these formats that restrict a text. */
export function formatsOf(names: readonly string[]): TextFormat[] {
  return [...new Set(names.flatMap((name) => FORMATS.get(name) ?? []))];
}

export function dateFormatIn(formats: readonly TextFormat[]): TextFormat | undefined {
  return formats.find(({ judgedAs }) => judgedAs === "date" || judgedAs === "date-time");
}

/** In base64url: `{"alg":"HS256","typ":"JWT"}`, a `sub` of seven digits, and a signature of random bytes. */
const JWT = [
  "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9",
  "eyJzdWIiOiIx(M[DTjz][AEIMQUYcgk][w-z0-5]){2}In0",
  "[A-Za-z0-9]{42}[AEIMQUYcgkosw048]",
].join("\\.");

/** Texts for formats that any string meets. */
export const HINTED_TEXTS = new Map<string, DrawnText>([
  ["password", { value: fake("strong_password", 12, 16), shortest: 12, longest: 16, variety: 1e15 }],
  ["binary", BYTES.texts[0]],
  ["jwt", patterned(JWT)],
  ["uuid4", UUID],
  ["snowflake", patterned("[1-9]\\d{17}")],
  ["cuid", patterned("c[0-9a-z]{24}")],
  ["cuid2", patterned("[a-z][0-9a-z]{23}")],
  ["int32", patterned("[1-9]\\d{0,4}", { variety: 1000 })],
  ["int64", patterned("[1-9]\\d{2,8}", { variety: 1e5 })],
]);

/** Texts that a pattern with these marks is likely to mean. */
export const MARKED_TEXTS: readonly (readonly [mark: RegExp, text: DrawnText])[] = [
  [/http|:\\?\/\\?\//, URLS[0]],
  [/[+*})]\\?@/, EMAIL.texts[0]],
  [/\{8\}.*\{12\}/, UUID],
  ...[...DATE_TIME.texts, ...DATE.texts].map((text) => [DATE_MARK, text] as const),
  [/(\\d|9\])[+*]\)*\\\..*(\\d|9\])[+*]\)*\\\./, patterned("[1-9]\\.1?\\d\\.\\d", { variety: 1000 })],
];
