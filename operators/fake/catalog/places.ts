import type { Stream } from "../../random/stream.js";
import { characters, table, type Text } from "../../text/text.js";
import { countedType, type FakeType, sampledType, textType } from "../definition.js";
import type { Locale } from "../locale/locale.js";
import { COUNTRY_CODES } from "../locale/names.js";
import { entriesOf, expanded, listed } from "../locale/patterns.js";
import { stringSampler } from "../sampler.js";
import { ADDRESS, postcode } from "./contacts.js";

const MILLIONTHS = 1_000_000;
/** Every string over this alphabet names a cell of the globe. */
const GEOHASH_ALPHABET = "0123456789bcdefghjkmnpqrstuvwxyz";

function degrees(stream: Stream, limit: number): number {
  return stream.between(-limit * MILLIONTHS, limit * MILLIONTHS) / MILLIONTHS;
}

function coordinateTypes(name: string, limit: number): FakeType[] {
  const description = `A ${name} in degrees, to six decimals`;
  return [
    sampledType(name, `${description}.`, () => ({ type: "number", sample: ({ stream }) => degrees(stream, limit) })),
    sampledType(`address.${name}`, `${description}, as text.`, () =>
      stringSampler((stream) => degrees(stream, limit).toFixed(6)),
    ),
  ];
}

/** The words of the locale's secondary addresses, without their numbers. */
function secondaryAddressType(locale: Locale): Text {
  const patterns = entriesOf(locale, "location.secondary_address").filter((pattern) => !pattern.includes("{{"));
  const words = patterns.map((pattern) =>
    pattern
      .split(/[#\d]+/)
      .find((piece) => /\p{L}{2}/u.test(piece))
      ?.replace(/^[\s.,/-]+|[\s,/-]+$/g, ""),
  );
  const found = [...new Set(words.filter((word) => word !== undefined))];
  return table(found.length > 0 ? found : ["Apt.", "Suite"]);
}

export const PLACE_TYPES: readonly FakeType[] = [
  ADDRESS,
  textType("street_address", "A street with a building number.", expanded("location.street_address.normal")),
  textType("street_name address.streetName", "A street's name.", expanded("location.street_pattern")),
  textType("street_suffix address.streetSuffix", "The last word of a street's name.", listed("location.street_suffix")),
  textType("address.buildingNumber", "A building number.", listed("location.building_number")),
  textType("address.secondaryAddress", "A flat or suite with its number.", expanded("location.secondary_address")),
  textType("address.secondaryAddressType", "The word for a flat or suite.", secondaryAddressType),
  textType("city city_name address.cityName", "A city, real or invented.", expanded("location.city_pattern")),
  textType("address.cityPrefix", "The start of a city's name.", listed("location.city_prefix")),
  textType("address.citySuffix", "The end of a city's name.", listed("location.city_suffix")),
  textType("state_name address.stateName", "A state or province.", listed("location.state")),
  textType("state_abbr address.stateAbbr", "A state's abbreviation.", listed("location.state_abbr")),
  textType("country_name address.countryName", "A country.", listed("location.country")),
  textType("country_code address.countryCode", "A country's ISO 3166 code, of two letters.", () =>
    table(COUNTRY_CODES),
  ),
  textType(
    "zip_code zip post_code postcode postal_code address.zipCode address.postCode",
    "A postal code in the locale's form.",
    postcode,
  ),
  textType("address.timeZone", "An IANA time zone.", listed("location.time_zone")),
  ...coordinateTypes("latitude", 90),
  ...coordinateTypes("longitude", 180),
  countedType("address.geohash", "A geohash of so many characters.", [5], (min, max) =>
    characters(GEOHASH_ALPHABET, min, max),
  ),
];
