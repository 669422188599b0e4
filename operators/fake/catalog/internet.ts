import { pick } from "../../random/distributions.js";
import {
  characters,
  choice,
  DIGITS,
  integer,
  LOWER,
  repeated,
  table,
  text,
  type Text,
  UPPER,
  written,
} from "../../text/text.js";
import { badArgument, countedType, type FakeType, sampledType, textType } from "../definition.js";
import { listedInAscii } from "../locale/ascii.js";
import { definition, ENGLISH, type Locale, perLocale } from "../locale/locale.js";
import { entriesOf } from "../locale/patterns.js";

const HEX = `${DIGITS}abcdef`;
const PASSWORD_ALPHABET = `${DIGITS}${UPPER}${LOWER}!#$%&*?_`;

/** Forms take these symbols, and a spreadsheet starts no formula with one. */
const PASSWORD_KINDS = [LOWER, UPPER, DIGITS, "!#$%&*?"];

/** Any characters, and then one of each kind, swapped into a random place. */
function strongPassword(min: number, max: number): Text {
  const { write } = characters(PASSWORD_KINDS.join(""), min - PASSWORD_KINDS.length, max - PASSWORD_KINDS.length);
  return written(min, max, (stream, sink) => {
    const start = sink.length;
    write(stream, sink);
    for (const kind of PASSWORD_KINDS) {
      const place = stream.between(start, sink.length);
      sink.byte(sink.bytes[place]);
      sink.bytes[place] = kind.charCodeAt(stream.below(kind.length));
    }
  });
}

const STRONG_PASSWORD = countedType(
  "strong_password",
  "A password that has a lower-case and an upper-case letter, a digit and a symbol.",
  [12, 20],
  strongPassword,
);

const firstName = listedInAscii("person.first_name");
const lastName = listedInAscii("person.last_name");

const username = perLocale((locale) => {
  const [first, last, joint] = [firstName(locale), lastName(locale), characters("._")];
  return choice(
    [
      text`${first}${joint}${last}`,
      text`${first}${joint}${last}${integer(1, 99)}`,
      text`${first}${integer(1, 9999)}`,
      text`${characters(LOWER)}${last}${integer(1, 999)}`,
    ],
    [2, 4, 1, 1],
  );
});

/** The entries that are host names in ASCII; some locales list others. */
function hostNames(path: string): (locale: Locale) => Text {
  const valid = (locale: Locale): string[] =>
    entriesOf(locale, path).filter((name) => /^([a-z0-9-]+\.)*[a-z]{2,}$/.test(name));
  return (locale) => table(valid(locale).length > 0 ? valid(locale) : valid(ENGLISH));
}

const domainSuffix = hostNames("internet.domain_suffix");
const freeProvider = hostNames("internet.free_email");

export const domainName = perLocale((locale) => {
  const last = lastName(locale);
  return text`${choice([last, text`${last}-${last}`])}.${domainSuffix(locale)}`;
});

const ipv4 = (): Text => text`${integer(1, 223)}.${integer(0, 255)}.${integer(0, 255)}.${integer(1, 254)}`;
const ipv6 = (): Text => repeated(characters(HEX, 4), 8, 8, ":");

function userAgent(): Text {
  const desktop = table(["Windows NT 10.0; Win64; x64", "Macintosh; Intel Mac OS X 10_15_7", "X11; Linux x86_64"]);
  const android = text`Linux; Android ${integer(10, 16)}; ${table(["K", "Pixel 7", "Pixel 9", "SM-S921B", "SM-A546B"])}`;
  const chrome = text`AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${integer(110, 143)}.0.${integer(5400, 7499)}.${integer(0, 199)}`;
  const firefox = Array.from(
    { length: 30 },
    (_, at) => text`Mozilla/5.0 (${desktop}; rv:${`${115 + at}`}.0) Gecko/20100101 Firefox/${`${115 + at}`}.0`,
  );
  const safari = ["15.6", "16.3", "16.6", "17.2", "17.6", "18.1", "18.5"].flatMap((version) => [
    `Mozilla/5.0 (iPhone; CPU iPhone OS ${version.replace(".", "_")} like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/${version} Mobile/15E148 Safari/604.1`,
    `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/${version} Safari/605.1.15`,
  ]);
  return choice(
    [
      text`Mozilla/5.0 (${desktop}) ${chrome} Safari/537.36`,
      text`Mozilla/5.0 (${android}) ${chrome} Mobile Safari/537.36`,
      table(safari),
      choice(firefox),
    ],
    [4, 3, 2, 1],
  );
}

const STATUS_CODES = Object.values(definition(ENGLISH, "internet.http_status_code") as Record<string, number[]>).flat();

export const INTERNET_TYPES: readonly FakeType[] = [
  textType(
    "email safe_email internet.safeEmail",
    "An e-mail address at a domain reserved for examples.",
    (locale) => text`${username(locale)}${table(["@example.com", "@example.net", "@example.org"])}`,
  ),
  textType(
    "free_email internet.freeEmail",
    "An e-mail address at a real provider. Send no mail to it.",
    (locale) => text`${username(locale)}@${freeProvider(locale)}`,
  ),
  textType("internet.freeEmailProvider", "The domain of a free e-mail provider.", freeProvider),
  textType("username internet.username internet.userName", "A user name, in ASCII.", username),
  countedType("password", "A password of so many characters.", [8, 20], (min, max) =>
    characters(PASSWORD_ALPHABET, min, max),
  ),
  {
    ...STRONG_PASSWORD,
    isAdded: true,
    result: { type: "text" },
    bind(args, context) {
      if (typeof args[0] === "number" && args[0] < PASSWORD_KINDS.length)
        throw badArgument(context, `needs at least 4 characters, not ${args[0]}`);
      return STRONG_PASSWORD.bind(args, context);
    },
  },
  countedType("internet.password", "A password of so many characters.", [8, 16], (min, max) =>
    characters(PASSWORD_ALPHABET, min, max),
  ),
  textType("domain_suffix internet.domainSuffix", "A top-level domain.", domainSuffix),
  textType("domain_name", "A domain name.", domainName),
  textType("ipv4 internet.IPv4", "An IPv4 address.", ipv4),
  textType("ipv6 internet.IPv6", "An IPv6 address, written in full.", ipv6),
  textType("internet.IP", "An IPv4 or an IPv6 address.", () => choice([ipv4(), ipv6()])),
  textType("mac_address internet.MACAddress", "A MAC address.", () => repeated(characters(HEX, 2), 6, 6, ":")),
  textType("user_agent internet.userAgent", "A browser's User-Agent header.", userAgent),
  textType(
    "internet.avatar",
    "The address of a profile picture.",
    () => text`https://avatars.githubusercontent.com/u/${integer(1, 100_000_000)}`,
  ),
  sampledType("http.rfcStatusCode", "An HTTP status code that an RFC defines.", () => ({
    type: "integer",
    cardinality: STATUS_CODES.length,
    sample: ({ stream }) => pick(stream, STATUS_CODES),
  })),
  sampledType("http.validStatusCode", "Any number that can be an HTTP status code.", () => ({
    type: "integer",
    cardinality: 500,
    sample: ({ stream }) => stream.between(100, 599),
  })),
];
