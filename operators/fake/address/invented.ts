import type { Stream } from "../../random/stream.js";
import type { Locality } from "./address.js";
import { cityPatterns } from "./cities.js";
import { entryFor, type LocaleData } from "./locale-data.js";

/** Narrower than the locale's `zip_code`, which may also start with digits that the country does not use. */
const POSTCODE_FORMS: Readonly<Record<string, RegExp>> = {
  "AT BE DK HU ID LU MD MN PK PT RS SI SN TH TW VN": /^(MD-)?[1-9]/,
  "AM LV": /^(LV-[1-5]|[0-4])/,
  AU: /^([2-7]|08)/,
  "BR DE MV MX UA": /^(?!00)/,
  "CZ MK": /^[1-7]/,
  fr_CA: /^[GHJ]/,
  IL: /^\d{7}/,
  IQ: /^[1-6]/,
  KR: /^(0[1-9]|[1-5]|6[0-3])/,
  RU: /^[1-46]/,
  SA: /^[1-8]\d{4}$/,
  SK: /^[089]/,
  TR: /^(0[1-9]|[1-7]|8[01])/,
  UZ: /^[12]/,
};

/** A city and a well-formed postcode. No data ties them to each other, or to a state or a point. */
export function inventedPlaces(locale: LocaleData): (stream: Stream) => Locality {
  const { countryCode } = locale;
  const drawCity = locale.expand(cityPatterns(locale)).draw;
  // Hong Kong has no postcodes.
  const drawPostcode = countryCode === "HK" ? () => null : locale.postcodes(entryFor(POSTCODE_FORMS, locale)).draw;
  return (stream) => ({
    district: "",
    city: drawCity(stream),
    state: null,
    stateCode: null,
    postcode: drawPostcode(stream),
    latitude: null,
    longitude: null,
  });
}
