/** For the languages whose code is not that of their country. Esperanto has none, and goes with English. */
const COUNTRIES: Readonly<Record<string, string | undefined>> = {
  ar: "SA",
  cy: "GB",
  da: "DK",
  dv: "MV",
  el: "GR",
  en: "US",
  en_BORK: "US",
  eo: "US",
  fa: "IR",
  he: "IL",
  hy: "AM",
  ja: "JP",
  ko: "KR",
  ku_ckb: "IQ",
  ku_kmr_latin: "TR",
  ne: "NP",
  sv: "SE",
  uk: "UA",
  ur: "PK",
  vi: "VN",
};

/** The ISO 3166 code of a locale's country. */
export function countryOf(locale: string): string {
  return COUNTRIES[locale] ?? locale.split("_")[1] ?? locale.toUpperCase();
}
