import { FakelogicError } from "../../errors.js";
import { getPart } from "../../parts/registry.js";
import { didYouMean, nearest } from "../../suggest.js";
import { drawerOf, type Text } from "../../text/text.js";
import { describe } from "../../value/describe.js";
import type { Json, JsonObject } from "../../value/json.js";
import type { Drawer, LocaleData } from "../address/locale-data.js";
import { ADDRESS_MEMBERS } from "../address/members.js";
import { badArgument, type BindContext, type FakeType } from "../definition.js";
import { countryOf } from "../locale/country.js";
import { getLocale, perLocale } from "../locale/locale.js";
import { expanded, fromPatterns } from "../locale/patterns.js";
import { inForm, postcodeForm } from "../locale/postcodes.js";
import { stringSampler } from "../sampler.js";

const PLACE_PARTS = { FR: "address-fr", IN: "address-in", JP: "address-jp", US: "address-us" } as const;

export const postcode = perLocale((locale) => inForm(expanded("location.postcode")(locale), postcodeForm(locale.name)));

const bothWays = (text: Text): Drawer => ({ draw: drawerOf(text), write: text.write });

const addressSampler = perLocale((locale) => {
  const countryCode = countryOf(locale.name);
  const data: LocaleData = {
    name: locale.name,
    countryCode,
    expand: (patterns) => bothWays(fromPatterns(locale, patterns)),
    postcodes: (form) => bothWays(inForm(postcode(locale), form)),
  };
  return getPart(PLACE_PARTS[countryCode as keyof typeof PLACE_PARTS] ?? "address").addressSampler(data);
});

function notAmong(names: readonly string[], typed: Json, problem: string, { name }: BindContext): FakelogicError {
  const ending = didYouMean(
    typeof typed === "string" ? nearest(typed, names) : undefined,
    `It has ${names.join(", ")}.`,
  );
  return new FakelogicError("FakeOperatorError", `\`${name}\` ${problem} ${describe(typed)}${ending}`);
}

export const ADDRESS: FakeType = {
  names: ["address"],
  description: "An object with the parts of an address in the locale's country, which agree.",
  parameters: [{ name: "{locale}" }],
  options: ["locale"],
  isAdded: true,
  result: { type: "any", members: ADDRESS_MEMBERS },
  bind([options = {}], context) {
    const { locale } = options as JsonObject;
    return addressSampler(locale === undefined ? context.locale : getLocale(locale));
  },
};

const STYLES = ["e164", "national", "international"] as const;

export const PHONE: FakeType = {
  names: ["phone"],
  description: 'A valid phone number, for the locale\'s country by default. Also "national" and "international".',
  parameters: [{ name: "style", default: "e164" }, { name: "country" }],
  isAdded: true,
  result: { type: "text" },
  bind([typedStyle = "e164", country], context) {
    if (typeof typedStyle !== "string") {
      const example = '{"fake": ["phone", "e164", "GB"]}';
      throw badArgument(context, `takes a style and then a country, as in ${example}, not ${describe(typedStyle)}`);
    }
    const style = STYLES.find((known) => known === typedStyle);
    if (!style) throw notAmong(STYLES, typedStyle, "takes a style first, and has no style", context);
    const code = country === undefined ? countryOf(context.locale.name) : country;
    const numbers = typeof code === "string" ? getPart("phone").phoneNumbers(code.toUpperCase()) : undefined;
    if (!numbers) {
      throw badArgument(context, `takes the ISO code of a country with phones, such as "GB", not ${describe(code)}`);
    }
    return { ...stringSampler(numbers[style]), cardinality: numbers.cardinality, cost: 4 };
  },
};
