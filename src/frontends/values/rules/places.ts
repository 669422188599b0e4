import type { Json } from "../../../../operators/value/json.js";
import { fake } from "../expressions.js";
import { faked } from "./fakes.js";
import type { DrawnText, NameRule } from "./rule.js";
import { options, patterned } from "./texts.js";

const COUNTRIES = "country, country_region";
const STATES = "state, province, region, district, county, prefecture";
const COUNTRY_PARTS =
  "country_region, country_state, country_province, country_district, country_county, country_prefecture";

const member = (name: string): Json => ({ var: `address.${name}` });
/** For a member that some countries' addresses lack. */
const memberOr = (name: string, type: string): Json => ({ "gen.coalesce": [member(name), fake(type)] });
const coordinate = (name: string): Json => memberOr(name, name);

const STREET: NameRule = {
  of: "address",
  text: [faked("street_address", member("street"))],
  alone: [faked("street_address")],
};
const STATE_CODE = faked("state_abbr", memberOr("stateCode", "state_abbr"));
const STATE_CODES = [STATE_CODE, { ...STATE_CODE, cutTo: 2 }];
const OWN_COUNTRY = { ...faked("country_code", member("countryCode")), variety: 1 };
const OWN_COUNTRY_NAME: DrawnText = {
  ...faked("country_name", member("country")),
  shortest: 4,
  longest: 24,
  variety: 1,
  cutTo: 14,
};
const ANY_COUNTRY = faked("country_code");
/** Listed here, since faker has a single such code in some locales. */
const COUNTRY_OF_THREE = options(`ARE, ARG, AUS, AUT, BEL, BGD, BGR, BOL, BRA, CAN, CHE, CHL, CHN, CIV, CMR, COL, CRI,
  CUB, CYP, CZE, DEU, DNK, DOM, DZA, ECU, EGY, ESP, EST, ETH, FIN, FJI, FRA, GBR, GEO, GHA, GRC, GTM, HND, HRV, HUN, IDN,
  IND, IRL, IRN, IRQ, ISL, ISR, ITA, JAM, JOR, JPN, KAZ, KEN, KHM, KOR, KWT, LBN, LKA, LTU, LUX, LVA, MAR, MEX, MLT, MNG,
  MYS, NGA, NLD, NOR, NPL, NZL, OMN, PAK, PAN, PER, PHL, POL, PRT, PRY, QAT, ROU, RUS, RWA, SAU, SEN, SGP, SRB, SVK, SVN,
  SWE, THA, TUN, TUR, TZA, UGA, UKR, URY, USA, UZB, VEN, VNM, ZAF, ZMB, ZWE`);
const HOUSE_NUMBER = patterned("[1-9]\\d{0,2}", { variety: 300 });

export const PLACE_RULES: readonly NameRule[] = [
  // All addresses of a run lie in one country, which will not do for a list of countries.
  {
    owners: COUNTRIES,
    names: "code, iso, alpha_2, iso_2",
    except: { names: "iso_3_code, alpha_3_code, currency_code, language_code" },
    text: [ANY_COUNTRY],
  },
  {
    names: "iso_3, alpha_3, iso_3_code, alpha_3_code",
    except: { subjects: "language, currency", attributes: "iso_3, alpha_3" },
    text: [COUNTRY_OF_THREE],
  },
  {
    owners: COUNTRIES,
    wholeNames: "name, country, country_name, iso_name, official_name",
    text: [faked("country_name"), ANY_COUNTRY],
  },
  {
    names: "address_2, address_3, street_2, street_3, addr_2, addr_3, line_2, line_3, apartment, suite",
    text: [faked("address.secondaryAddress")],
    presence: 0.3,
  },
  { names: "street_address, street_name, street, address, addr", suffixes: "line, line_1, 1", ...STREET },
  { names: "line_1", ...STREET },
  { things: "city, town, locality", of: "address", text: [faked("city", member("city"))], alone: [faked("city")] },
  {
    subjects: STATES,
    attributes: "code, abbr",
    except: { subjects: COUNTRY_PARTS, attributes: "code, abbr" },
    of: "address",
    text: STATE_CODES,
  },
  {
    names: STATES,
    beside: { names: "city, town, country, country_code, zip, postal_code, postcode" },
    of: "address",
    text: [faked("state_name", memberOr("state", "state_name")), ...STATE_CODES],
  },
  {
    names: "province, county",
    subjects: "state, province, region",
    attributes: "name",
    except: { subjects: COUNTRY_PARTS, attributes: "name" },
    text: [faked("state_name")],
  },
  { names: "region", things: "territory", text: [options("North, South, East, West, Central, Northeast, Southwest")] },
  {
    names: "zip, zip_code, postal_code, post_code, postcode, postal",
    of: "address",
    text: [faked("zip_code", memberOr("postcode", "zip_code"))],
    alone: [faked("zip_code")],
    number: [10_000, 99_999],
    isDigits: true,
  },
  {
    names: "alpha_2, iso_2",
    subjects: COUNTRIES,
    attributes: "code, iso, iso_code",
    of: "address",
    text: [OWN_COUNTRY],
    alone: [ANY_COUNTRY],
  },
  {
    names: "country, nationality",
    subjects: COUNTRIES,
    attributes: "name",
    of: "address",
    text: [OWN_COUNTRY_NAME, OWN_COUNTRY],
    alone: [faked("country_name"), ANY_COUNTRY],
  },
  { names: "latitude, lat", of: "address", number: [-90, 90], decimals: 6, member: coordinate("latitude") },
  { names: "longitude, lng, lon", of: "address", number: [-180, 180], decimals: 6, member: coordinate("longitude") },
  { names: "capital, birthplace, hometown", things: "location, place", text: [faked("city")] },
  { subjects: "venue, warehouse, branch, office", attributes: "name", text: [faked("city")] },
  { names: "floor", number: [1, 12] },
  { names: "house_number, building_number, street_number", text: [HOUSE_NUMBER], number: [1, 300] },
  { things: "continent", text: [options("Africa, Asia, Europe, North America, South America, Oceania")] },
  {
    names: "utc_offset, gmt_offset",
    text: [options("-08:00, -05:00, +00:00, +01:00, +05:30, +09:00")],
    number: [-8, 9],
  },
  { names: "time_zone, timezone, tz", text: [faked("address.timeZone"), options("UTC")] },
];
