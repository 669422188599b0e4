// Members that must be read from one another: a page's figures, an owner's id, a total, and a subject's URLs.
import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { cat } from "../../values/expressions.js";
import { type Conjunction, declaredIn, memberSchemas, typesOf } from "../conjunction.js";
import { boundsIn } from "../fields.js";
import type { Judge } from "../judge.js";
import type { MemberSteering } from "../steering/members.js";
import { asksOnly, hasOnlyTypes, ObjectDraft, snakeCase } from "./draft.js";
import { tiePage } from "./pages.js";

const OWN_URL = /^(self|href|self_(url|link)|(html|web|api)_url)$/;
/** Such as `followers_url`. */
const PART_URL = /^(?!.*(tos|jwks|terms|https|docs|status|address|success)_url)\w+s_url$/;
/** Such as `following_url`, which counts only among those. */
const RELATION_URL = /^\w+(ing|ed)_url$/;
const ID_FORMAT = /^(uuid|u?int\d+)$/;

const formatsIn = (all: Conjunction): string[] => all.flatMap(({ format }) => format ?? []);

/** Whether whatever meets `source` is sure to meet `target`. */
function takesValuesOf(target: Conjunction, source: Conjunction): boolean {
  const types = typesOf(source).filter((type) => type !== "null");
  const limits = ["format", "pattern", "minLength", "maxLength", "minimum", "maximum", "exclusiveMinimum"] as const;
  const isShared = target.every((schema) =>
    limits.every((key) => schema[key] === undefined || source.some((other) => other[key] === schema[key])),
  );
  return isShared && asksOnly(target, ...limits) && types.every((type) => typesOf(target).includes(type));
}

/** `ownerId` is `owner.id`. */
function tieIds(draft: ObjectDraft): void {
  for (const name of draft.named(/._id$/)) {
    const subject = [...draft.values.keys()].find((other) => `${snakeCase(other)}_id` === snakeCase(name));
    const schemas = subject === undefined ? [] : draft.schemasOf(subject);
    if (subject === undefined || !declaredIn(schemas).has("id") || !typesOf(schemas).includes("object")) continue;
    if (!takesValuesOf(draft.schemasOf(name), memberSchemas(schemas, "id", draft.judge))) continue;
    const id = { "gen.get": [draft.share(subject), "id", null] };
    draft.tie(name, { "gen.coalesce": [id, draft.values.get(name) as Json] });
  }
}

/** A total is its subtotal, or its quantity times its unit price, with the tax and the shipping. */
function tieTotal(draft: ObjectDraft): void {
  const [total] = draft.named(/^((grand|line)_total|(amount_)?total(_amount|_price)?)$/);
  const isAmount = (name: string): boolean => hasOnlyTypes(draft.schemasOf(name), "integer", "number");
  const amount = (pattern: RegExp): string[] => draft.named(pattern).filter(isAmount).slice(0, 1);
  const subtotal = amount(/^(amount_)?sub_?total(_amount|_price)?$/);
  const factors = [...amount(/^(quantity|qty)$/), ...amount(/^unit_(price|amount)$/)];
  if (total === undefined || (subtotal.length === 0 && factors.length < 2)) return;
  const schemas = draft.schemasOf(total);
  if (!asksOnly(schemas, "format", "minimum", "exclusiveMinimum", "maximum")) return;
  if (!hasOnlyTypes(schemas, "integer", "number", "null") || hasOnlyTypes(schemas, "null")) return;
  const extras = draft.named(/^(amount_|total_)?(tax|vat|shipping)(_amount|_cost|_fee|_total)?$/).filter(isAmount);
  const share = (name: string): Json => draft.share(name);
  const sum = { "+": [subtotal.length > 0 ? share(subtotal[0]) : { "*": factors.map(share) }, ...extras.map(share)] };
  const isWhole = !typesOf(schemas).includes("number") || formatsIn(schemas).some((format) => format.includes("int"));
  const { min, max } = boundsIn(schemas) as { min: number; max: number };
  let value: Json = isWhole ? { "math.ceil": [sum] } : { "math.round": [sum, 2] };
  if (min > -Number.MAX_VALUE) value = { max: [value, isWhole ? Math.ceil(min) : min] };
  if (max < Number.MAX_VALUE) value = { min: [value, isWhole ? Math.floor(max) : max] };
  draft.tie(total, value);
}

/** The URLs of a subject end in its login or its id. A lone `url` may lead anywhere, as a webhook's does. */
function tieUrls(draft: ObjectDraft, owner: string): void {
  const isPlainUrl = (name: string): boolean => {
    const schemas = draft.schemasOf(name);
    const isUrl = formatsIn(schemas).every((format) => /^(ur[il]|uri-template|uri-reference)$/.test(format));
    const isWeb = schemas.every(({ examples = [] }) => examples.every((example) => /^https?:/.test(example as string)));
    const isText = hasOnlyTypes(schemas, "string", "null") && typesOf(schemas).includes("string");
    return isUrl && isWeb && isText && asksOnly(schemas, "format");
  };
  const isKey = (name: string): boolean => {
    const schemas = draft.schemasOf(name);
    const isSafe = schemas.every(({ examples = [] }) =>
      examples.every((example) => /^[\w.-]+$/.test(example as string)),
    );
    const isPlain =
      asksOnly(schemas, "format", "minimum", "maximum") && formatsIn(schemas).every((format) => ID_FORMAT.test(format));
    return isSafe && isPlain && hasOnlyTypes(schemas, "string", "integer");
  };
  const plurals = draft.named(PART_URL).filter(isPlainUrl);
  const parts = plurals.length < 2 ? plurals : [...plurals, ...draft.named(RELATION_URL).filter(isPlainUrl)];
  const own = draft.named(OWN_URL).filter(isPlainUrl);
  const key = [...draft.named(/^login$/), ...draft.named(/^id$/)].find(isKey);
  if (key === undefined || (own.length === 0 && parts.length < 2)) return;
  const noun = /[a-z]+$/.exec(snakeCase(owner).replace(/_(simple|full|mini|minimal|object)$/, ""))?.[0] ?? "item";
  const collection = noun.replace(/([^aeiou])y$/, "$1ie").replace(/(s|x|ch|sh)$/, "$1e");
  for (const name of [...draft.named(/^url$/).filter(isPlainUrl), ...own, ...parts]) {
    const host = /^(html|web)/.test(name) ? "example.com" : "api.example.com";
    const ending = parts.includes(name) ? `/${snakeCase(name).replace(/_url$/, "")}` : "";
    draft.tie(name, cat(`https://${host}/${collection}s/`, draft.share(key), ending));
  }
}

/** An error's body repeats the status of its response. A `code` does so only where its examples are statuses. */
function tieStatus(draft: ObjectDraft, status: number): void {
  for (const name of draft.named(/^(status|code|(http_)?status_code|http_status)$/)) {
    const schemas = draft.schemasOf(name);
    const examples = schemas.flatMap((schema) => schema.examples ?? []);
    if (!examples.every((example) => /^[1-5]\d\d$/.test(example as string))) continue;
    const forms = name === "code" && examples.length === 0 ? [status] : [status, String(status)];
    const value = forms.find((form) => schemas.every((schema) => draft.judge.accepts(schema, form)));
    if (value !== undefined) draft.tie(name, value);
  }
}

/** The members of the object `owner`, made to agree, and the `bindings` with those that they now read. */
export function tieMembers<Member extends { readonly name: string; readonly value: Json }>(
  members: readonly Member[],
  bindings: JsonObject,
  object: {
    readonly owner: string;
    readonly all: Conjunction;
    readonly judge: Judge;
    readonly steered: MemberSteering;
    readonly status?: number;
  },
): { members: Member[]; bindings: JsonObject; needed: ReadonlySet<string> } {
  const { isSteered, readsRow } = object.steered;
  // A member that reads `row` comes after all ties, and so takes part in none.
  const values = new Map(members.filter(({ name }) => !readsRow(name)).map(({ name, value }) => [name, value]));
  const draft = new ObjectDraft(values, object.all, object.judge, isSteered, Object.keys(bindings));
  tiePage(draft);
  tieIds(draft);
  tieTotal(draft);
  tieUrls(draft, object.owner);
  if (object.status !== undefined) tieStatus(draft, object.status);
  return {
    members: members.map((member) => ({
      ...member,
      value: values.has(member.name) ? (values.get(member.name) as Json) : member.value,
    })),
    bindings: { ...bindings, ...draft.bindings },
    needed: draft.needed,
  };
}
