import type { Json } from "../../../../operators/value/json.js";
import { cat, digitOf } from "../expressions.js";
import { faked } from "./fakes.js";
import type { DrawnText, NameRule } from "./rule.js";
import { hexadecimal, options, patterned } from "./texts.js";

export const UUID: DrawnText = {
  ...faked("uuid"),
  numbered: (number, most) =>
    most < 1e12 ? cat("00000000-0000-4000-8000-", { "str.pad": [number, 12, "0"] }) : undefined,
};

export const IP_ADDRESS: DrawnText = {
  ...faked("ipv4"),
  numbered: (number, most) =>
    most < 2 ** 24
      ? cat("10", ...[2 ** 16, 2 ** 8, 1].flatMap((unit): Json[] => [".", digitOf(number, unit, 256)]))
      : undefined,
};

// Addresses stay within the domains reserved for examples, since an application may fetch them.
export const HOST = patterned("(www|app|blog|shop|docs|news)\\.example\\.(com|org|net)");
const SITE = "https://example.com";
const PAGES = "(blog|docs|products|news|help)/[1-9]\\d{4}";
export const URLS: readonly DrawnText[] = [
  patterned(`https://example\\.(com|org|net)/${PAGES}`, { variety: 1e6, format: "uri" }),
  { value: SITE, shortest: SITE.length, longest: SITE.length, variety: 1, separator: "/", format: "uri" },
];
export const PATH = patterned(`/${PAGES}`, { variety: 400_000 });
export const TOKENS = [32, 16, 8].map(hexadecimal);
const HASHES = [hexadecimal(64), hexadecimal(40), ...TOKENS];
const COLOR: DrawnText = {
  ...faked("color.hexColor"),
  numbered: (number, most) => (most < 1e6 ? cat("#", { "str.pad": [number, 6, "0"] }) : undefined),
};

export const INTERNET_RULES: readonly NameRule[] = [
  { names: "ip, ip_address, ip_addr, remote_addr, remote_address, ipv_4", text: [IP_ADDRESS] },
  { names: "mac, mac_address", text: [faked("mac_address")] },
  { names: "user_agent", text: [faked("user_agent"), ["Mozilla/5.0"]] },
  {
    names: "pathname, route, entry_page, exit_page, landing_page",
    subjects: "url, referrer, referer, page, request, redirect, return",
    attributes: "path",
    text: [PATH],
  },
  {
    names: "url_query, referrer_query, query_string",
    text: [options("page=2, sort=newest, q=shoes, ref=home, lang=en")],
  },
  {
    names:
      "url, uri, link, href, website, web_site, homepage, referrer, referer, endpoint, callback, issuer, web_address, redirect_to, redirected_to, return_to",
    text: URLS,
  },
  {
    names: "domain, host, hostname, host_name, server_name, origin, server, fqdn",
    subjects: "domain",
    attributes: "name",
    text: [{ ...HOST, numbered: (number) => cat("site", number, ".example.com") }],
  },
  { names: "slug, permalink", subjects: "product, collection, page, article", attributes: "handle", isSlug: true },
  { names: "password, passwd, pass", suffixes: "hash, digest", text: [hexadecimal(60), hexadecimal(40), ...TOKENS] },
  { names: "md_5, etag", text: TOKENS },
  { names: "hash, digest, checksum, fingerprint, signature", text: HASHES },
  { names: "sha", suffixes: "2, 3, 128, 224, 256, 384", text: HASHES },
  { names: "token, secret, salt, nonce, challenge, verifier", text: TOKENS },
  { names: "uuid, guid", text: [UUID, ...TOKENS] },
  { names: "id, identifier, uid, sid, jti", text: [UUID, ...TOKENS], number: [1, 100_000] },
  { names: "version, revision", text: [faked("filesystem.semverStable")], number: [1, 5] },
  { subjects: "device", attributes: "model", text: [options("iPhone 15, Pixel 8, Galaxy S24, iPad Air, MacBook Pro")] },
  { names: "browser", text: [options("Chrome, Safari, Firefox, Edge, Opera")] },
  { names: "os, operating_system, platform", text: [options("Windows, macOS, Linux, iOS, Android")] },
  {
    names: "device",
    subjects: "device",
    attributes: "type",
    text: [options("desktop, laptop, mobile, tablet")],
    number: [0, 3],
  },
  {
    names: "screen, screen_size, resolution, viewport",
    text: [options("1920x1080, 1440x900, 2560x1440, 390x844, 412x915")],
  },
  { subjects: "http, request", attributes: "method", text: [options("GET, POST, PUT, PATCH, DELETE")] },
  { names: "provider, service", text: [options("google, github, apple, microsoft, gitlab")] },
  { names: "source, channel, medium", text: [options("web, email, search, social, referral, api")] },
  { things: "campaign", text: [options("spring-sale, launch, newsletter, black-friday, welcome")] },
  { names: "scope", things: "permission", text: [options("read, write, delete, admin, profile")] },
  { names: "colour, color, hex, color_code, colour_code", text: [COLOR, hexadecimal(6)] },
];
