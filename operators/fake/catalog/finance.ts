import { fromSymbols } from "../../text/symbols.js";
import { characters, choice, DIGITS, integer, table, text, type Text, UPPER } from "../../text/text.js";
import { describe } from "../../value/describe.js";
import { withCheckDigits } from "../checked.js";
import { luhnCheckDigit, mod97, mod97CheckDigits } from "../checksums.js";
import { badArgument, type FakeType, textType } from "../definition.js";
import { ibanOf } from "../iban/iban.js";
import { IBAN_LAYOUTS } from "../iban/layouts.js";
import { definition, ENGLISH, type Locale, perLocale } from "../locale/locale.js";
import { COUNTRY_CODES } from "../locale/names.js";
import { textSampler } from "../sampler.js";

const ALPHANUMERIC = DIGITS + UPPER;

/** ISO 20022 allows no 0 or 1 at the start of a location code, and no O at its end, where 0 marks a test system. */
const bic8 = perLocale(
  () =>
    text`${characters(UPPER, 4)}${table(COUNTRY_CODES)}${characters(ALPHANUMERIC.slice(2))}${characters(ALPHANUMERIC.replace(/[0O]/g, ""))}`,
);
/** Only the head office's code, XXX, starts with X. */
const bic11 = perLocale(
  (locale) =>
    text`${bic8(locale)}${choice(["XXX", text`${characters(ALPHANUMERIC.replace("X", ""))}${characters(ALPHANUMERIC, 2)}`], [1, 3])}`,
);
const anyBic = perLocale((locale) => choice([bic8(locale), bic11(locale)]));

function lei(): Text {
  const body = text`${integer(1000, 9999)}00${characters(ALPHANUMERIC, 12)}`;
  return withCheckDigits(body, 2, (codes, start, end) => mod97CheckDigits(mod97(codes, start, end)));
}

function isin(): Text {
  const country = table("US GB DE FR JP CA CH NL AU IT ES SE IE LU BR".split(" "));
  return withCheckDigits(
    text`${country}${characters(DIGITS, 3)}${characters(DIGITS + ALPHANUMERIC, 5)}${characters(DIGITS)}`,
    1,
    luhnCheckDigit,
  );
}

/** Visa, Mastercard, American Express, Discover and JCB, with their lengths. */
function cardNumber(): Text {
  const formats = ["4##############", "5M#############", "3A############", "6011###########", "35J############"];
  const bodies = formats.map((format) => fromSymbols(format, { "#": DIGITS, M: "12345", A: "47", J: "345678" }));
  return withCheckDigits(choice(bodies, [9, 7, 2, 1, 1]), 1, luhnCheckDigit);
}

type Currency = Record<"code" | "name" | "symbol", string>;

function currencyPart(part: keyof Currency): (locale: Locale) => Text {
  const entries = (locale: Locale): string[] =>
    (definition(locale, "finance.currency") as Currency[]).map((currency) => currency[part]);
  return (locale) =>
    table([...new Set(entries(part === "name" ? locale : ENGLISH).map((entry) => entry.trim()))].filter(Boolean));
}

export const FINANCE_TYPES: readonly FakeType[] = [
  {
    names: ["bic", "finance.bic"],
    description: "A BIC with a real country code, of 8 or 11 characters; either by default.",
    parameters: [{ name: "length" }],
    bind([length], context) {
      if (length === undefined) return textSampler(anyBic(ENGLISH));
      if (length !== 8 && length !== 11)
        throw badArgument(context, `takes a length of 8 or 11, not ${describe(length)}`);
      return textSampler((length === 8 ? bic8 : bic11)(ENGLISH));
    },
  },
  textType("bic8", "A BIC of 8 characters.", bic8),
  textType("bic11", "A BIC of 11 characters.", bic11),
  {
    names: ["iban"],
    description: "An IBAN in the country's layout, with right check digits.",
    parameters: [{ name: "country", default: "DE", isText: true }],
    bind([given = "DE"], context) {
      if (typeof given !== "string" || !/^[a-z]{2}$/i.test(given)) {
        throw badArgument(context, `takes a country code of two letters, such as "FR", not ${describe(given)}`);
      }
      const country = given.toUpperCase();
      if (!IBAN_LAYOUTS.has(country)) {
        context.warn(
          `${country} has no IBANs, so this value only has an IBAN's shape and checksum. Use a country such as DE or GB for a valid one.`,
        );
      }
      return { ...textSampler(ibanOf(country)), cost: 3 };
    },
  },
  textType("lei", "A Legal Entity Identifier with right check digits.", lei),
  textType("finance.isin", "An ISIN with a right check digit.", isin),
  textType(
    "credit_card_number creditcard.creditCardNumber",
    "A card number that passes the Luhn check, digits only.",
    cardNumber,
  ),
  textType("currency_code currency.currencyCode", "A currency's ISO 4217 code.", currencyPart("code")),
  textType("currency_name currency.currencyName", "A currency's name.", currencyPart("name")),
  textType("currency_symbol currency.currencySymbol", "A currency's symbol.", currencyPart("symbol")),
];
