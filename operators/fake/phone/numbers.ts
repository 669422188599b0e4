import type { Stream } from "../../random/stream.js";
import { matchingDigits } from "./digits.js";
import { CLAIMS, PLANS } from "./plans.generated.js";

/** How numbers are grouped. In a layout, `#` is the next digit, and `_` leaves one out. */
type PhoneFormat = readonly [leadingDigits: string, national: string, international: string];

/** A country's part of libphonenumber's metadata, as `src/build/data/phones.js` packs it. */
export interface NumberingPlan {
  readonly callingCode: string;
  /** The numbers to draw from, without the calling code or a national prefix. */
  readonly pattern: string;
  readonly length: number;
  /** A number must match each of these from its start. */
  readonly required: readonly string[];
  /** The first that fits is used, and the last fits all. */
  readonly formats: readonly PhoneFormat[];
  /** The countries with the same calling code to which a number would go first. */
  readonly rivals: readonly string[];
}

type PhoneDrawer = (stream: Stream) => string;

export type PhoneNumbers = Readonly<Record<"e164" | "national" | "international", PhoneDrawer>> & {
  readonly cardinality: number;
};

function layOut(digits: string, layout: string): string {
  const codes: number[] = [];
  for (let at = 0, next = 0; at < layout.length; at += 1) {
    if (layout[at] === "_") next += 1;
    else codes.push(layout[at] === "#" ? digits.charCodeAt(next++) : layout.charCodeAt(at));
  }
  return String.fromCharCode(...codes);
}

function prepare({ callingCode, pattern, length, required, formats, rivals }: NumberingPlan): PhoneNumbers {
  const { count, draw } = matchingDigits(pattern, length);
  const conditions = [...required.map((own) => `(?=${own})`), ...rivals.map((rival) => `(?!${CLAIMS[rival]})`)];
  const valid = new RegExp(`^${conditions.join("")}`);
  const starts = formats.map(([leadingDigits]) => new RegExp(`^(?:${leadingDigits})`));

  function drawValid(stream: Stream): string {
    for (;;) {
      const digits = draw(stream);
      if (valid.test(digits)) return digits;
    }
  }

  const formatted = (layouts: string[]): PhoneDrawer => {
    return (stream) => {
      const digits = drawValid(stream);
      return layOut(digits, layouts[starts.findIndex((start) => start.test(digits))]);
    };
  };
  return {
    cardinality: count,
    e164: (stream) => `+${callingCode}${drawValid(stream)}`,
    national: formatted(formats.map(([, national]) => national)),
    international: formatted(formats.map(([, , international]) => `+${callingCode} ${international}`)),
  };
}

const prepared = new Map<string, PhoneNumbers>();

/** The numbers of a country, by its ISO code, if libphonenumber knows it. */
export function phoneNumbers(country: string): PhoneNumbers | undefined {
  if (!prepared.has(country) && Object.hasOwn(PLANS, country)) prepared.set(country, prepare(PLANS[country]));
  return prepared.get(country);
}
