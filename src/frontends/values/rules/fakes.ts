import type { Json } from "../../../../operators/value/json.js";
import { fake } from "../expressions.js";
import type { DrawnText } from "./rule.js";

/** The texts of the fake types that rules use. A test holds these figures to the catalog, in every locale. */
export const FAKE_TEXTS = {
  "address.secondaryAddress": { shortest: 1, longest: 24, variety: 2, cutTo: 10 },
  "address.timeZone": { shortest: 3, longest: 32, variety: 300 },
  "animal.petName": { shortest: 1, longest: 20, variety: 15, cutTo: 8 },
  bic8: { shortest: 8, longest: 8, variety: 1e6 },
  bio: { shortest: 30, longest: 100, variety: 10_000, cutTo: 60 },
  "book.title": { shortest: 1, longest: 80, variety: 40, cutTo: 30 },
  city: { shortest: 1, longest: 60, variety: 5, cutTo: 10 },
  "color.hexColor": { shortest: 7, longest: 7, variety: 1e7 },
  comment: { shortest: 20, longest: 120, variety: 1000, cutTo: 60 },
  "commerce.productName": { shortest: 3, longest: 60, variety: 200, cutTo: 25 },
  company_name: { shortest: 2, longest: 110, variety: 100, cutTo: 20 },
  country_code: { shortest: 2, longest: 2, variety: 200 },
  country_name: { shortest: 1, longest: 70, variety: 80, cutTo: 30 },
  credit_card_number: { shortest: 13, longest: 19, variety: 1e9 },
  currency_code: { shortest: 3, longest: 3, variety: 100 },
  description: { shortest: 20, longest: 100, variety: 1000, cutTo: 60 },
  email: { shortest: 14, longest: 62, variety: 100_000, cutTo: 18, separator: "_" },
  "filesystem.semverStable": { shortest: 5, longest: 8, variety: 1000, separator: "-" },
  first_name: { shortest: 1, longest: 25, variety: 20, cutTo: 4 },
  iban: { shortest: 22, longest: 22, variety: 1e12 },
  industry: { shortest: 3, longest: 30, variety: 40, cutTo: 12 },
  ipv4: { shortest: 7, longest: 15, variety: 1e9 },
  ipv6: { shortest: 15, longest: 39, variety: 1e15 },
  isbn10: { shortest: 10, longest: 10, variety: 1e8 },
  isbn13: { shortest: 13, longest: 13, variety: 1e8 },
  "job.title": { shortest: 3, longest: 80, variety: 300, cutTo: 45 },
  keyword: { shortest: 4, longest: 9, variety: 40, separator: "_" },
  last_name: { shortest: 1, longest: 40, variety: 10, cutTo: 4 },
  mac_address: { shortest: 17, longest: 17, variety: 1e12 },
  message: { shortest: 30, longest: 100, variety: 1000, cutTo: 60 },
  "music.album": { shortest: 1, longest: 100, variety: 200, cutTo: 30 },
  "music.artist": { shortest: 1, longest: 60, variety: 200, cutTo: 20 },
  "music.songName": { shortest: 1, longest: 100, variety: 80, cutTo: 30 },
  name: { shortest: 2, longest: 64, variety: 300, cutTo: 12 },
  note: { shortest: 20, longest: 115, variety: 1000, cutTo: 60 },
  phone: { shortest: 8, longest: 16, variety: 100_000 },
  state_abbr: { shortest: 1, longest: 6, variety: 1 },
  state_name: { shortest: 1, longest: 50, variety: 1, cutTo: 14 },
  street_address: { shortest: 3, longest: 90, variety: 300, cutTo: 16 },
  user_agent: { shortest: 40, longest: 160, variety: 500, cutTo: 100 },
  username: { shortest: 2, longest: 50, variety: 100_000, cutTo: 8, separator: "_" },
  uuid: { shortest: 36, longest: 36, variety: 2 ** 122 },
  zip_code: { shortest: 3, longest: 12, variety: 50, cutTo: 5, separator: undefined },
} satisfies Record<string, Omit<DrawnText, "value">>;

/** A fake type's text, or a `value` of the same form. What may be cut takes a number after a space, by default. */
export function faked(type: keyof typeof FAKE_TEXTS, value: Json = fake(type)): DrawnText {
  const figures = FAKE_TEXTS[type];
  if (!figures) throw new Error(`Add the lengths and the variety of ${type} to FAKE_TEXTS in rules/fakes.ts.`);
  return { value, separator: "cutTo" in figures ? " " : undefined, ...figures };
}
