// Each kind of value, checked by a library that knows nothing of ours.
import { countrySpecs, isValidBIC, validateIBAN } from "ibantools";
import validator from "validator";
import { expect, test } from "vitest";
import { IBAN_LAYOUTS } from "../../operators/fake/iban/layouts.js";
import { compile } from "../../src/index.js";
import { fakes } from "../support/library.js";

const remainder97 = (text) => BigInt([...text].map((letter) => parseInt(letter, 36)).join("")) % 97n;

test.each([
  ["iban", validator.isIBAN],
  ["bic", (text) => validator.isBIC(text) && isValidBIC(text)],
  ["bic8", (text) => text.length === 8 && validator.isBIC(text)],
  ["bic11", (text) => text.length === 11 && validator.isBIC(text)],
  ["lei", (text) => text.length === 20 && remainder97(text) === 1n],
  ["finance.isin", validator.isISIN],
  ["isbn10", (text) => validator.isISBN(text, 10)],
  ["isbn13", (text) => validator.isISBN(text, 13)],
  ["credit_card_number", validator.isCreditCard],
  ["uuid", (text) => validator.isUUID(text, 4)],
  ["uuid_v7", (text) => validator.isUUID(text, 7)],
  ["ulid", validator.isULID],
  ["email", (text) => validator.isEmail(text) && /@example\.(com|net|org)$/.test(text)],
  ["free_email", validator.isEmail],
  ["domain_name", validator.isFQDN],
  ["ipv4", (text) => validator.isIP(text, 4)],
  ["ipv6", (text) => validator.isIP(text, 6)],
  ["mac_address", validator.isMACAddress],
  ["internet.avatar", validator.isURL],
  ["country_code", validator.isISO31661Alpha2],
  ["zip_code", (text) => validator.isPostalCode(text, "US")],
  ["datetime", validator.isRFC3339],
  ["date", (text) => validator.isISO8601(text, { strict: true })],
  ["time", (text) => validator.isTime(text, { mode: "withSeconds" })],
  ["filesystem.semver", validator.isSemVer],
  ["filesystem.mimeType", (text) => /^[a-z]+\/[\w.+-]+$/.test(text)],
  ["color.hexColor", validator.isHexColor],
  ["color.rgbaColor", (text) => validator.isRgbColor(text, { allowSpaces: true })],
  ["color.hslaColor", validator.isHSL],
  ["address.timeZone", (timeZone) => new Date(0).toLocaleString("en", { timeZone }) !== ""],
  ["administrative.healthInsuranceCode", (text) => BigInt(text.slice(13)) === 97n - (BigInt(text.slice(0, 13)) % 97n)],
])("%s is valid", (type, isValid) => {
  expect(fakes(type, type === "address.timeZone" ? 50 : 2000).filter((value) => !isValid(value))).toEqual([]);
});

test("IBANs have each country's layout and its national check digits", () => {
  const registered = Object.keys(countrySpecs).filter((country) => countrySpecs[country].IBANRegistry);
  expect(registered.filter((country) => !IBAN_LAYOUTS.has(country))).toEqual([]);
  const invalid = [...IBAN_LAYOUTS.keys()].flatMap((country) => {
    const isValid = countrySpecs[country]?.chars
      ? (iban) => validateIBAN(iban).valid
      : (iban) => remainder97(iban.slice(4) + iban.slice(0, 4)) === 1n;
    return fakes(["iban", country], 300).find((iban) => !iban.startsWith(country) || !isValid(iban)) ?? [];
  });
  expect(invalid).toEqual([]);
});

test("a country without IBANs gets the shape, a right checksum and a warning", () => {
  const generator = compile({ schema: { fake: ["iban", "US"] } });
  const iban = generator.generate();
  expect(iban).toMatch(/^US\d{20}$/);
  expect(remainder97(iban.slice(4) + iban.slice(0, 4))).toBe(1n);
  expect(generator.warnings).toMatchObject([{ message: expect.stringContaining("US has no IBANs") }]);
});

test("a ULID and a version 7 UUID hold a time in the year before now", () => {
  const ulidTime = (text) =>
    [...text.slice(0, 10)].reduce((time, letter) => time * 32 + "0123456789ABCDEFGHJKMNPQRSTVWXYZ".indexOf(letter), 0);
  const times = [
    ...fakes("ulid").map(ulidTime),
    ...fakes("uuid_v7").map((text) => parseInt(text.replace("-", "").slice(0, 12), 16)),
  ];
  expect(new Set(times.map((time) => new Date(time).getUTCFullYear()))).toEqual(new Set([2025]));
});
