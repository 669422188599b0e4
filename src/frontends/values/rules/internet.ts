import type { Json } from "../../../../operators/value/json.js";
import { cat, digitOf, fake } from "../expressions.js";
import { type DrawnText, hexadecimal, options, patterned, prose, type Rule, whole } from "./rule.js";

export const UUID: DrawnText = {
  ...whole(fake("uuid"), 36, 36, 2 ** 122),
  numbered: (number, most) =>
    most < 1e12 ? cat("00000000-0000-4000-8000-", { "str.pad": [number, 12, "0"] }) : undefined,
};

export const IP_ADDRESS: DrawnText = {
  ...whole(fake("ipv4"), 7, 15, 1e9),
  numbered: (number, most) =>
    most < 2 ** 24
      ? cat("10", ...[2 ** 16, 2 ** 8, 1].flatMap((unit): Json[] => [".", digitOf(number, unit, 256)]))
      : undefined,
};

// Addresses stay within the domains reserved for examples, since an application may fetch them.
export const HOST = patterned("(www|app|blog|shop|docs|news)\\.example\\.(com|org|net)", 15, 16, 18);
const PAGES = "(blog|docs|products|news|help)/[1-9]\\d{4}";
const asUri = (text: DrawnText): DrawnText => ({ ...text, format: "uri" });
export const URLS = [
  patterned(`https://example\\.(com|org|net)/${PAGES}`, 30, 34, 1e6),
  whole("https://example.com", 19, 19, 1, "/"),
].map(asUri);
export const PATH = patterned(`/${PAGES}`, 11, 15, 400_000);
const TOKENS = [32, 16, 8].map(hexadecimal);
const FILE_NAME = patterned("(report|invoice|photo|notes|scan)-\\d{4}\\.(pdf|png|jpg|txt)", 13, 16, 200_000);

export const INTERNET_RULES: readonly Rule[] = [
  { names: "ip|ip_address|ip_addr|remote_addr|remote_address|ipv_4", text: [IP_ADDRESS] },
  { names: "mac|mac_address", text: [whole(fake("mac_address"), 17, 17, 1e12)] },
  { names: "user_agent", text: [prose(fake("user_agent"), 40, 160, 500, 100), ["Mozilla/5.0"]] },
  {
    names: "(avatar|image|img|photo|picture|logo|icon|favicon|thumbnail|cover|banner|poster)(_url|_uri|_path)?",
    text: [asUri(patterned("https://example\\.com/images/[0-9a-f]{8}\\.jpg", 39, 39, 1e9, "?v="))],
  },
  { names: "(url|referrer|page|request) path|pathname|route", text: [PATH] },
  { names: "(url|referrer)_query|query_string", text: [options("page=2, sort=newest, q=shoes, ref=home, lang=en")] },
  {
    names: "url|uri|link|href|website|web_site|homepage|referrer|referer|endpoint|callback|issuer|web_address",
    text: URLS,
  },
  {
    names: "domain|domain_name|host|hostname|host_name|server_name|origin",
    text: [{ ...HOST, numbered: (number) => cat("site", number, ".example.com") }],
  },
  { names: "slug|permalink", isSlug: true },
  {
    names: "(password|passwd|pass)(_hash|_digest)?|hashed_password",
    text: [hexadecimal(60), hexadecimal(40), ...TOKENS],
  },
  { names: "md_5|etag", text: TOKENS },
  {
    names: "hash|digest|checksum|fingerprint|signature|sha(_\\d+)?",
    text: [hexadecimal(64), hexadecimal(40), ...TOKENS],
  },
  { names: "token|secret|salt|nonce|challenge|verifier|(api|access|private|public|idempotency)_key", text: TOKENS },
  { names: "uuid|guid", text: [UUID, ...TOKENS] },
  { names: "id|identifier|uid|sid|jti", text: [UUID, ...TOKENS], number: [1, 100_000] },
  {
    names: "mime|mime_type|mimetype|content_type|media_type",
    text: [options("image/png, image/jpeg, application/pdf, text/plain, text/html, application/json, video/mp4")],
  },
  { names: "extension|ext|file_type", text: [options("pdf, png, jpg, txt, csv, docx, zip")] },
  {
    names: "(file|attachment|upload|image|photo|asset) name|filename|file|attachment|upload",
    text: [{ ...FILE_NAME, numbered: (number) => cat("document-", number, ".pdf") }],
  },
  { names: "path|directory|folder", text: [patterned("/(files|uploads|media)/[0-9a-f]{8}", 15, 17, 1e9)] },
  { names: "version|revision", text: [whole(fake("filesystem.semverStable"), 5, 8, 1000, "-")], number: [1, 5] },
  { names: "browser", text: [options("Chrome, Safari, Firefox, Edge, Opera")] },
  { names: "os|operating_system|platform", text: [options("Windows, macOS, Linux, iOS, Android")] },
  { names: "device|device type", text: [options("desktop, laptop, mobile, tablet")], number: [0, 3] },
  { names: "screen|resolution", text: [options("1920x1080, 1440x900, 2560x1440, 390x844, 412x915")] },
  { names: "(http|request) method", text: [options("GET, POST, PUT, PATCH, DELETE")] },
  { names: "provider|service", text: [options("google, github, apple, microsoft, gitlab")] },
  { names: "source|channel|medium", text: [options("web, email, search, social, referral, api")] },
  { names: "campaign( name)?", text: [options("spring-sale, launch, newsletter, black-friday, welcome")] },
  { names: "scope|permission( name)?", text: [options("read, write, delete, admin, profile")] },
  {
    names: "colour|color",
    text: [
      {
        ...whole(fake("color.hexColor"), 7, 7, 1e7),
        numbered: (number, most) => (most < 1e6 ? cat("#", { "str.pad": [number, 6, "0"] }) : undefined),
      },
      hexadecimal(6),
    ],
  },
];
