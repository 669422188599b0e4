import { fake } from "../expressions.js";
import { faked } from "../rules/fakes.js";
import { HOST, IP_ADDRESS, URLS, UUID } from "../rules/internet.js";
import type { NumberRange, TextSource } from "../rules/rule.js";
import { hexadecimal, options, patterned } from "../rules/texts.js";

/** All its conditions must hold. Names are in snake case. The first rule that has a value gives it. */
export interface MemberRule {
  readonly name?: RegExp;
  readonly owner?: RegExp;
  readonly beside?: RegExp;
  /** What the description must say, and what it must not. */
  readonly described?: RegExp;
  readonly unless?: RegExp;
  readonly text?: TextSource;
  readonly number?: NumberRange;
  /** Whether it may stand beside an example of its form. */
  readonly isSure?: boolean;
}

/** A description whose subject is one of these words: "The user's ID", but not "The type of ID". */
const about = (words: string): RegExp =>
  new RegExp(`^(the |an? )?((?!of |for |to |if |whether )[\\w'-]+ ){0,2}${words}\\b`, "i");

const OPAQUE = patterned("[A-Za-z]\\d[A-Za-z0-9]{30}");
const PASSWORD = { value: fake("strong_password", 12, 16), shortest: 12, longest: 16, variety: 1e15 };
const FAILURE = /(^|_)(error|problem|exception|fault|failure)s?(_|$)/;
const REPOSITORY = /(^|_)(repo|repository|gist)$/;
const GIT = /^(sha|(commit|head|blob)_(sha|id)|default_branch)$/;
const CARD = /^(last_?4|last_four|exp_month|funding)$/;
const REGIONS = options("us-east-1, us-west-2, eu-west-1, eu-central-1, ap-south-1");
const link = (pattern: string): TextSource => patterned(`https://${pattern}`, { format: "uri" });
const IMAGE = link("example\\.com/images/[0-9a-f]{8}\\.jpg");
const API_LINK = link("api\\.example\\.com/v1/items/[1-9]\\d{4}");
const SOURCE_FILE = patterned("(src|lib|test)/(index|main|utils|config|client)\\.(js|ts|py|go)");

/** Where the guess for a column of this name would be wrong. */
export const CORRECTIONS: readonly MemberRule[] = [
  {
    name: /^(?!.*(hash|crypt))(.*_)?(password|passwd|passphrase)(_confirm(ation)?)?$/,
    unless: /\bhash/i,
    text: PASSWORD,
    isSure: true,
  },
  {
    name: /(^|_)cursor$|^((next|prev|previous|start|end|page)_)?marker$|^(starting_after|ending_before)$/,
    text: OPAQUE,
    isSure: true,
  },
  { name: /^(brand|network)$/, beside: CARD, text: options("visa, mastercard, amex, discover") },
  { name: /^brand$/, owner: /(^|_)card(_|$)/, text: options("visa, mastercard, amex, discover") },
  { name: /^(percent|percentage|pct)_(?!.*(id|name|type)$)/, number: [5, 50], isSure: true },
  { name: /^((current|next|prev|previous)_)?page(_(number|num|no|index))?$/, number: [1, 5] },
  { name: /^(per_page|(items|results)_per_page|pagelen)$/, number: [10, 50] },
  { name: /^size$/, beside: /^(page|total_pages|page_number)$/, number: [10, 50] },
  { name: /^(total_pages|page_count|last_page)$/, beside: /page$|^page_(size|number)$/, number: [5, 20] },
  { name: /(^|_)key_(size|length|bits)$/, number: [2048, 2048] },
  { name: /^(status|code|status_code|http_status)$/, owner: FAILURE, number: [400, 404] },
  { name: /^(status|status_code)$/, owner: FAILURE, text: options("400, 401, 403, 404, 422") },
  {
    name: /^(message|detail|title|description)$/,
    owner: FAILURE,
    text: options(
      "The resource was not found, The request is not valid, Authentication is required, Too many requests",
    ),
  },
  {
    name: /^message$/,
    owner: /(^|_)commit$/,
    text: options("Fix a typo in the README, Add tests for the parser, Update dependencies"),
  },
  {
    name: /^message$/,
    beside: /^(success|ok|code|status_code|errors?|documentation_url)$/,
    text: options("The request was processed, The request was received, See the documentation for details"),
  },
  { name: /^language$/, owner: REPOSITORY, text: options("TypeScript, Python, Go, Java, Ruby, Rust") },
  { name: /^language$/, described: /programming/i, text: options("TypeScript, Python, Go, Java, Ruby, Rust") },
  { name: /^(key|spdx_id)$/, owner: /licen[sc]e/, text: options("MIT, Apache-2.0, BSD-3-Clause, GPL-3.0") },
  { name: /^(?!.*\d)(.*_)?sha$/, unless: /256|512/, text: hexadecimal(40), isSure: true },
  { name: /(^|_)ref$/, beside: GIT, text: options("refs/heads/main, refs/heads/develop, refs/tags/v1.2.0") },
  { name: /(^|_)path$/, beside: /^(sha|blob_sha|start_line|line)$/, text: SOURCE_FILE },
  { name: /^start_(line|column)$/, beside: /^end_(line|column)$/, number: [1, 40], isSure: true },
  { name: /^end_(line|column)$/, beside: /^start_(line|column)$/, number: [40, 80], isSure: true },
  { name: /^(aws|cloud|s_?3|bucket)_region$/, text: REGIONS },
  { name: /^region$/, described: /\b(AWS|cloud|data ?center)\b/i, text: REGIONS },
  {
    name: /^(provider|service|app|team|org|organization)_slug$/,
    text: patterned("(blue|nova|swift|north)-(atlas|orbit|harbor|forge)"),
  },
  { name: /^cve(_id)?$/, text: patterned("CVE-202[0-5]-[1-4]\\d{4}"), isSure: true },
  { name: /^gravatar_id$/, text: hexadecimal(32), isSure: true },
  { name: /^(totp|mfa|two_factor)_code$/, text: patterned("[1-9]\\d{5}"), isSure: true },
  { name: /^(subject|sub)$/, owner: /auth|oidc|token|consent|login/, text: UUID, isSure: true },
  { name: /^(disc|track|episode|chapter|season)_number$/, number: [1, 12] },
  { name: /(^|_)key$/, described: /\bunique identifier\b/i, text: OPAQUE, isSure: true },
  { name: /^commit_ref$/, text: hexadecimal(40), isSure: true },
  { name: /^(endpoint|url)$/, owner: /hook$/, text: link("example\\.com/hooks/[0-9a-f]{8}") },
  { name: /^limit$/, beside: /^(offset|cursor|next_cursor|more)$/, number: [10, 50] },
  { name: /^(top_p|temperature)$/, beside: /^(top_[pk]|max_tokens|model)$/, number: [0, 1, 2] },
  { name: /^(try_number|run_attempt)$/, number: [1, 3] },
  { name: /(^|_)max_tries$/, number: [1, 5] },
  { name: /(^|_)(address|origin|target|source)$/, described: about("(URL|URI)"), text: URLS[0], isSure: true },
  { name: /^(image|photo|picture|icon|thumbnail|avatar)_\d+(_?x_?\d+)?$/, text: IMAGE, isSure: true },
  {
    name: /^ur[il]$/,
    described: /\bUR[LI] (of|to|for) (the|an?|this) (image|photo|picture|icon|logo)\b/i,
    text: IMAGE,
  },
  { name: /^(href|self|ur[il])$/, described: /^(?=.*\b(link|UR[LI])\b).*\b(API|endpoint)\b/, text: API_LINK },
  { name: /^(avatar|banner|icon|splash)$/, described: /\bhash\b/i, text: hexadecimal(32), isSure: true },
  { name: /^html_(?!ur[il]|link)|_html$/, text: patterned("<p>(Thanks for the update|See the notes below)\\.</p>") },
  { name: /(^|_)address$/, described: about("e-?mail"), text: faked("email"), isSure: true },
  { name: /^(?!.*ip)(.*_)?address$/, described: /\bIP(v4)? address/, text: IP_ADDRESS, isSure: true },
  { name: /(^|_)id$/, described: /\b(numeric|integer)\b/i, text: patterned("[1-9]\\d{7}"), isSure: true },
];

/** Where a column of this name would get filler. */
export const FALLBACKS: readonly MemberRule[] = [
  { name: /(^|_)(last_?4|last_four)(_digits)?$/, text: patterned("\\d{4}"), isSure: true },
  { name: /(^|_)(next|prev|previous|blog|src|self|redirect(_\w+)?_to)$/, text: URLS[0] },
  { name: /(^|_)(before|after)$/, text: OPAQUE },
  { name: /(^|_)oid$/, text: hexadecimal(40) },
  { name: /^(repo|repository)$/, text: patterned("(acme|example|northwind)/(api|web|docs|cli)") },
  { name: /(^|_)version_(range|constraint)$/, text: patterned("(<|>=) [1-4]\\.\\d\\.\\d") },
  { name: /(^|_)(delimiter|separator)$/, text: [",", ";", "|"] },
  { name: /(^|_)descriptor$/, text: options("ACME STORE, NORTHWIND, EXAMPLE SHOP") },
  { name: /(^|_)(extra|options|attributes)$/, text: ['{"source":"web"}', '{"source":"api"}'] },
  { name: /(^|_)method$/, described: /\bHTTP\b/, text: options("GET, POST") },
  { name: /(^|_)branch$/, text: options("main, develop, release, staging") },
  { name: /(^|_)(tag_name|release)$/, text: patterned("v[1-4]\\.1?\\d\\.\\d") },
  { name: /(^|_)(fileloc|file_location|filepath)$/, text: SOURCE_FILE },
  { name: /(^|_)(md|markdown|doc|docs|answer|explanation|hint|help|notice|warning)$/, text: faked("description") },
  { name: /^model$/, beside: /token|prompt|temperature/, text: options("text-small, text-large, chat-medium") },
  {
    name: /(^|_)(event|event_type|event_name)$/,
    text: patterned("(user|order|item|comment)\\.(created|updated|deleted)"),
  },
  { name: /(^|_)(arn)$/, text: patterned("arn:aws:iam::[1-9]\\d{11}:role/(admin|deploy|reader)") },
  { name: /(^|_)cidr(_block)?$/, text: patterned("10\\.[1-9]\\d\\.0\\.0/(16|20|24)") },
  { name: /^(offset|skip|start_index|page_offset)$/, number: [0, 40] },
  { name: /^(max|min|maximum|minimum)_(?!.*(size|bytes|amount|price|value|length))/, number: [1, 20] },
  { name: /(^|_)(line|column|number|pid|port|comments|forks|watchers|followers|following)$/, number: [1, 1000] },
  { described: about("(URL|URI|link)"), text: URLS[0] },
  { described: about("e-?mail address"), text: faked("email") },
  { described: about("IP(v4)? address"), text: IP_ADDRESS },
  { described: about("(host ?name|domain name)"), text: HOST },
  { described: /\bISO[ -]?4217|three-letter .*currency/i, text: faked("currency_code") },
  { described: /\bISO[ -]?3166|two-letter .*country/i, text: faked("country_code") },
  { described: /\bE\.164|^(the |an? )?([\w'-]+ ){0,2}phone number/i, text: patterned("\\+1[2-9]\\d{2}55501\\d{2}") },
  { described: /\bbase ?64\b/i, text: patterned("[A-Za-z0-9]{32}") },
  { described: /\bSHA\b/, text: hexadecimal(40) },
  { described: about("(ID|identifier|UUID)"), text: UUID, number: [1, 100_000] },
  { described: about("(hash|checksum)"), text: hexadecimal(32) },
  { described: about("path"), text: patterned("(assets|files|data)/[0-9a-f]{8}") },
  { described: about("JSON"), text: ['{"source":"web"}', '{"source":"api"}'] },
  { described: about("(token|secret|cursor)"), text: OPAQUE },
  { described: about("(description|explanation|summary)"), text: faked("description") },
  { described: /\bpercent/i, number: [0, 100] },
  { described: /\bin (milliseconds|ms)\b/i, number: [20, 5000] },
  { described: /\bin seconds|number of seconds/i, number: [30, 3600] },
  { described: /\bin (minutes|hours|days)|number of (minutes|hours|days)/i, number: [1, 30] },
  { described: /\bin (bytes|cents)\b/i, number: [1000, 50_000] },
  { described: /^(the )?(total )?(number|count) of|^how many/i, number: [1, 1000] },
];
