import type { Json } from "../../../../operators/value/json.js";
import { fake } from "../expressions.js";
import { type DrawnText, options, patterned, prose, type Rule, whole } from "./rule.js";

const member = (name: string): Json => ({ var: `address.${name}` });
/** For a member that some countries' addresses lack. */
const memberOr = (name: string, type: string): Json => ({ "gen.coalesce": [member(name), fake(type)] });

const street = (value: Json): DrawnText => prose(value, 3, 90, 300, 16);
const city = (value: Json): DrawnText => prose(value, 1, 60, 5, 10);
const postcode = (value: Json): DrawnText => ({ ...prose(value, 3, 12, 50, 5), separator: undefined });

const STATE = "state|province|region|district|county|prefecture";
const STATE_CODE = whole(memberOr("stateCode", "state_abbr"), 1, 6, 1);
const STATE_CODES = [STATE_CODE, { ...STATE_CODE, cutTo: 2 }];
const STATE_NAMES = [prose(memberOr("state", "state_name"), 1, 50, 1, 14), ...STATE_CODES];
const OWN_COUNTRY = whole(member("countryCode"), 2, 2, 1);
const ANY_COUNTRY = whole(fake("country_code"), 2, 2, 200);
const ANY_COUNTRY_NAME = prose(fake("country_name"), 1, 70, 80, 30);

export const PLACE_RULES: readonly Rule[] = [
  // All addresses of a run lie in one country, which will not do for a list of countries.
  { names: "country(_region)?:(\\w+_)?(code|iso|alpha_2|iso_2)", text: [ANY_COUNTRY] },
  { names: "country(_region)?:(name|country|country_name)", text: [ANY_COUNTRY_NAME, ANY_COUNTRY] },
  {
    names: "(address|street|addr|line)_[23]|address_line_[23]|apartment|suite",
    text: [prose(fake("address.secondaryAddress"), 1, 24, 2, 10)],
    presence: 0.3,
  },
  {
    names: "(street_address|street_name|street|address|addr)(_line)?(_1)?|line_1",
    of: "address",
    text: [street(member("street"))],
    alone: [street(fake("street_address"))],
  },
  { names: "(city|town|locality)( name)?", of: "address", text: [city(member("city"))], alone: [city(fake("city"))] },
  { names: `(?<!country_)(${STATE}) (code|abbr)`, of: "address", text: STATE_CODES },
  { names: STATE, beside: "city|town|country|country_code|zip|postal_code|postcode", of: "address", text: STATE_NAMES },
  {
    names: "(?<!country_)(state|province|region) name|province|county",
    text: [prose(fake("state_name"), 1, 50, 1, 14)],
  },
  { names: "region|territory( name)?", text: [options("North, South, East, West, Central, Northeast, Southwest")] },
  {
    names: "zip|zip_code|postal_code|post_code|postcode|postal",
    of: "address",
    text: [postcode(memberOr("postcode", "zip_code"))],
    alone: [postcode(fake("zip_code"))],
    number: [10_000, 99_999],
    isDigits: true,
  },
  {
    names: "country(_region)? (code|iso|iso_code)|alpha_2|iso_2",
    of: "address",
    text: [OWN_COUNTRY],
    alone: [ANY_COUNTRY],
  },
  {
    names: "country((_region)? name)?|nationality",
    of: "address",
    text: [prose(member("country"), 4, 24, 1, 14), OWN_COUNTRY],
    alone: [ANY_COUNTRY_NAME, ANY_COUNTRY],
  },
  { names: "latitude|lat", of: "address", number: [-90, 90, 6], member: memberOr("latitude", "latitude") },
  { names: "longitude|lng|lon", of: "address", number: [-180, 180, 6], member: memberOr("longitude", "longitude") },
  { names: "(location|place|venue|warehouse|branch|office) name|location|place", text: [city(fake("city"))] },
  { names: "(house|building|street)_number", text: [patterned("[1-9]\\d{0,2}", 1, 3, 300)], number: [1, 300] },
  { names: "time_zone|timezone|tz", text: [whole(fake("address.timeZone"), 3, 32, 300), ["UTC"]] },
];
