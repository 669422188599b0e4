// Cuts libphonenumber's metadata down to what drawing and formatting one kind of number needs.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/**
 * libphonenumber-js declares only a part of this.
 *
 * @typedef {Record<"pattern" | "format" | "internationalFormat" | "nationalPrefixFormattingRule", () => string> &
 *   { leadingDigitsPatterns(): string[] }} Format
 * @typedef {Record<"callingCode" | "nationalNumberPattern" | "leadingDigits", () => string> &
 *   { formats(): Format[], type(name: string): { pattern(): string, possibleLengths(): number[] } | undefined }} NumberingPlan
 */

const TYPES = "FIXED_LINE MOBILE PREMIUM_RATE TOLL_FREE SHARED_COST VOIP PERSONAL_NUMBER PAGER UAN VOICEMAIL".split(
  " ",
);

/** @type {Record<string, number | undefined>} Where most mobile numbers are longer than libphonenumber's example. */
const USUAL_LENGTHS = { AT: 10, ID: 11 };

/** @type {Record<string, string | undefined>} Where the plan has wide ranges that few people have numbers in. */
const USUAL_STARTS = { BD: "1", CH: "7[5-9]", ES: "6", FI: "4[0-6]|50", GR: "69", IT: "3", KR: "10" };

/** Stands for the digits while a format is applied, so that they can be told from those that it adds. */
const PLACES = "abcdefghijklmnopq";

/**
 * @param {string} template such as `($1) $2-$3`
 * @param {string[]} groups
 */
function layoutOf(template, groups) {
  const text = template.replace(/\$(\d)/g, (_, group) => groups[group - 1]);
  return "_".repeat(PLACES.indexOf(text.replace(/[^a-z]/g, "")[0])) + text.replace(/[a-z]/g, "#");
}

/**
 * @param {NumberingPlan} plan
 * @param {number} length
 */
function formatsOf(plan, length) {
  const fitting = plan.formats().flatMap((format) => {
    const [, ...groups] = PLACES.slice(0, length).match(`^(?:${format.pattern().replaceAll("\\d", ".")})$`) ?? [];
    if (groups.length === 0) return [];
    const national = format.format().replace(/(\$\d)/, format.nationalPrefixFormattingRule() || "$1");
    const international = format
      .internationalFormat()
      .replace(/[^$\d]+/g, " ")
      .trim();
    return [[format.leadingDigitsPatterns().at(-1) ?? "", layoutOf(national, groups), layoutOf(international, groups)]];
  });
  return [...fitting, ["", "#".repeat(length), "#".repeat(length)]];
}

/**
 * The numbers that go to this country, among those that share its calling code.
 *
 * @param {NumberingPlan} plan
 */
function claimOf(plan) {
  const patterns = TYPES.flatMap((type) => plan.type(type)?.pattern() || []);
  return plan.leadingDigits() || `(?=(?:${plan.nationalNumberPattern()})$)(?:${patterns.join("|")})$`;
}

export function readPhonePlans() {
  const { Metadata, parsePhoneNumber } = require("libphonenumber-js/core");
  const metadata = /** @type {import("libphonenumber-js").MetadataJson} */ (
    require("libphonenumber-js/metadata.max.json")
  );
  const examples = require("libphonenumber-js/examples.mobile.json");

  /** @type {(country: string) => NumberingPlan} */
  const planOf = (country) => {
    const reader = new Metadata(metadata);
    reader.selectNumberingPlan(/** @type {"US"} */ (country));
    return /** @type {NumberingPlan} */ (/** @type {unknown} */ (reader.numberingPlan));
  };

  /** @type {Record<string, string>} */
  const claims = {};
  const plans = Object.entries(examples).map(([country, example]) => {
    const plan = planOf(country);
    const callingCode = plan.callingCode();
    const sharing = metadata.country_calling_codes[callingCode];
    // Western Sahara has no number that libphonenumber does not take for Morocco's.
    const rivals =
      country === "EH"
        ? []
        : sharing.slice(
            0,
            sharing.findIndex((other) => other === country),
          );
    for (const rival of rivals) claims[rival] = claimOf(planOf(rival));
    // A territory whose mobile numbers are another country's has only its fixed lines to itself.
    const hasOwnMobiles = parsePhoneNumber(`+${callingCode}${example}`, metadata).country === country;
    const pattern = (hasOwnMobiles && plan.type("MOBILE")?.pattern()) || plan.type("FIXED_LINE")?.pattern();
    const start = USUAL_STARTS[country] ?? (sharing.length > 1 && plan.leadingDigits());
    const required = [`(?:${plan.nationalNumberPattern()})$`, ...(start ? [start] : [])];
    const length = USUAL_LENGTHS[country] ?? example.length;
    return [country, { callingCode, pattern, length, required, formats: formatsOf(plan, length), rivals }];
  });
  return { plans: Object.fromEntries(plans), claims };
}
