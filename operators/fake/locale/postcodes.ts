import type { Stream } from "../../random/stream.js";
import { drawerOf, type Text } from "../../text/text.js";

/** faker's patterns for these locales never fit the country, or are missing. */
export const POSTCODE_PATTERNS: Readonly<Record<string, string | undefined>> = {
  bn_BD: "####",
  en_IN: "######",
  en_NG: "######",
  fa: "##########",
  hy: "####",
  ta_IN: "######",
  yo_NG: "######",
};

/** The form of a country's postcodes, for the locales whose patterns also give other text. */
const FORMS: Readonly<Record<string, RegExp>> = {
  "af_ZA en_ZA zu_ZA": /^\d{4}$/,
  bn_BD: /^([1-8]|9[0-4])/,
  "cy en_GB": /^[A-Z]+(\d|[1-9]\d) \d[^\dCIKMOV]{2}$/,
  en_IE: /^[^BGIJLMOQSUZ]+$/,
  "en_IN ta_IN": /^(?!0|10|29|35|5[45]|6[56]|8[6-9]|9)/,
  "en_NG yo_NG": /^[^0]/,
  "en_NP ne": /^(10|2[12]|3[2-4]|4[45]|5[67])/,
  es: /^(0[1-9]|[1-4]|5[0-2])/,
  fa: /^(?!(.)\1{3})[^02]{4}[^025][^2]{5}$/,
  fr: /^([0-8]|9[0-5]|97[1-46])/,
  fr_CA: /^[^DFIOQU]+$/,
  hr: /^[1-5]/,
  "ko ku_ckb ku_kmr_latin mn_MN_cyrl": /^\d{5}$/,
  lv: /-/,
  sk: /^\d{3}/,
  sv: /^[^0]/,
  zh_CN: /^(0[1-7]|1[0-356]|[24][0-7]|3[0-6]|[56][1-7]|7[1-5]|8[1345]|9[09])/,
};

export function postcodeForm(locale: string): RegExp | undefined {
  return Object.entries(FORMS).find(([locales]) => locales.split(" ").includes(locale))?.[1];
}

/** Only malformed text is drawn again, so a seed keeps each postcode that was well formed. */
export function drawWellFormed<Source>(form: RegExp, draw: (source: Source) => string, source: Source): string {
  for (;;) {
    const text = draw(source);
    if (form.test(text)) return text;
  }
}

/** The outcomes of the text that have the form. It captures text, so it cannot be a piece of a sequence. */
export function inForm(text: Text, form: RegExp | undefined): Text {
  if (!form) return text;
  const drawAny = drawerOf(text);
  const draw = (stream: Stream): string => drawWellFormed(form, drawAny, stream);
  return { ...text, plan: undefined, draw, write: (stream, sink) => void sink.markedText(draw(stream)) };
}
