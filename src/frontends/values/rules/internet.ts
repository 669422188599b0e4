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
const TOKENS = [32, 16, 8].map(hexadecimal);
const HASHES = [hexadecimal(64), hexadecimal(40), ...TOKENS];
const COLOR: DrawnText = {
  ...faked("color.hexColor"),
  numbered: (number, most) => (most < 1e6 ? cat("#", { "str.pad": [number, 6, "0"] }) : undefined),
};
const FILE_NAME = patterned("(report|invoice|photo|notes|scan)-\\d{4}\\.(pdf|png|jpg|txt)");

export const INTERNET_RULES: readonly NameRule[] = [
  { names: "ip, ip_address, ip_addr, remote_addr, remote_address, ipv_4", text: [IP_ADDRESS] },
  { names: "mac, mac_address", text: [faked("mac_address")] },
  { names: "user_agent", text: [faked("user_agent"), ["Mozilla/5.0"]] },
  {
    names: "avatar, image, img, photo, picture, logo, icon, favicon, thumbnail, cover, banner, poster",
    suffixes: "url, uri, path",
    text: [
      patterned("https://example\\.com/images/[0-9a-f]{8}\\.jpg", { variety: 1e9, separator: "?v=", format: "uri" }),
    ],
  },
  { names: "pathname, route", subjects: "url, referrer, page, request", attributes: "path", text: [PATH] },
  {
    names: "url_query, referrer_query, query_string",
    text: [options("page=2, sort=newest, q=shoes, ref=home, lang=en")],
  },
  {
    names:
      "url, uri, link, href, website, web_site, homepage, referrer, referer, endpoint, callback, issuer, web_address",
    text: URLS,
  },
  {
    names: "domain, domain_name, host, hostname, host_name, server_name, origin",
    text: [{ ...HOST, numbered: (number) => cat("site", number, ".example.com") }],
  },
  { names: "slug, permalink", isSlug: true },
  { names: "password, passwd, pass", suffixes: "hash, digest", text: [hexadecimal(60), hexadecimal(40), ...TOKENS] },
  { names: "md_5, etag", text: TOKENS },
  { names: "hash, digest, checksum, fingerprint, signature", text: HASHES },
  { names: "sha", suffixes: "1, 2, 3, 128, 224, 256, 384, 512", text: HASHES },
  { names: "token, secret, salt, nonce, challenge, verifier", text: TOKENS },
  { names: "api_key, access_key, private_key, public_key, idempotency_key", text: TOKENS },
  { names: "uuid, guid", text: [UUID, ...TOKENS] },
  { names: "id, identifier, uid, sid, jti", text: [UUID, ...TOKENS], number: [1, 100_000] },
  {
    names: "mime, mime_type, mimetype, content_type, media_type",
    text: [options("image/png, image/jpeg, application/pdf, text/plain, text/html, application/json, video/mp4")],
  },
  { names: "extension, ext, file_type", text: [options("pdf, png, jpg, txt, csv, docx, zip")] },
  {
    names: "filename, file, attachment, upload",
    subjects: "file, attachment, upload, image, photo, asset",
    attributes: "name",
    text: [{ ...FILE_NAME, numbered: (number) => cat("document-", number, ".pdf") }],
  },
  { names: "path, directory, folder", text: [patterned("/(files|uploads|media)/[0-9a-f]{8}", { variety: 1e9 })] },
  { names: "version, revision", text: [faked("filesystem.semverStable")], number: [1, 5] },
  { names: "browser", text: [options("Chrome, Safari, Firefox, Edge, Opera")] },
  { names: "os, operating_system, platform", text: [options("Windows, macOS, Linux, iOS, Android")] },
  {
    names: "device",
    subjects: "device",
    attributes: "type",
    text: [options("desktop, laptop, mobile, tablet")],
    number: [0, 3],
  },
  { names: "screen, resolution", text: [options("1920x1080, 1440x900, 2560x1440, 390x844, 412x915")] },
  { subjects: "http, request", attributes: "method", text: [options("GET, POST, PUT, PATCH, DELETE")] },
  { names: "provider, service", text: [options("google, github, apple, microsoft, gitlab")] },
  { names: "source, channel, medium", text: [options("web, email, search, social, referral, api")] },
  { things: "campaign", text: [options("spring-sale, launch, newsletter, black-friday, welcome")] },
  { names: "scope", things: "permission", text: [options("read, write, delete, admin, profile")] },
  { names: "colour, color", text: [COLOR, hexadecimal(6)] },
];
