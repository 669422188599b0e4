import { expect, test } from "vitest";
import { z } from "zod";
import { compile } from "../../../src/index.js";

const now = "2026-03-01";
const draw = (schema) => compile(schema, { seed: 1, now }).generateBatch(100);
const object = (properties) => ({ type: "object", required: Object.keys(properties), properties });
const text = { type: "string" };
const ageAt = (born) => 2026 - Number(born.slice(0, 4)) - (born.slice(5) > "03-01" ? 1 : 0);

test.each([
  z.iso.datetime(),
  z.iso.datetime({ precision: 3 }),
  z.iso.datetime({ precision: -1 }),
  z.iso.datetime({ local: true }),
  z.iso.datetime().nullable(),
  z.iso.date(),
])("dates with a pattern are in order: %#", (date) => {
  for (const row of draw(z.object({ createdAt: date, updatedAt: date, startDate: date, endDate: date }))) {
    expect(row.createdAt && row.updatedAt && row.createdAt > row.updatedAt).toBeFalsy();
    expect(row.startDate && row.endDate && row.startDate > row.endDate).toBeFalsy();
  }
});

test.each([
  ["2020-01-01", "2030-01-01"],
  ["2001-01-01", "2003-01-01"],
  ["2040-01-01", "2040-01-05"],
])("dates from %s to %s are in order", (formatMinimum, formatMaximum) => {
  const date = { ...text, format: "date", formatMinimum, formatMaximum };
  for (const { startDate, endDate } of draw(object({ startDate: date, endDate: date })))
    expect(formatMinimum <= startDate && startDate <= endDate && endDate <= formatMaximum).toBe(true);
});

test("an e-mail address with a pattern is the person's", () => {
  const names = { firstName: text, lastName: text };
  expect(draw(z.object({ firstName: z.string(), lastName: z.string(), email: z.email() }))).toEqual(
    draw(object({ ...names, email: { ...text, format: "email" } })),
  );
});

test.each([
  [z.int(), 18, 80],
  [z.int().min(21).max(30), 21, 30],
  [z.int().min(3).max(12), 3, 12],
  [z.number().gt(64.5), 65, 80],
])("an age within its bounds is that of the birth date: %#", (age, youngest, oldest) => {
  for (const row of draw(z.object({ birthDate: z.iso.date(), age }))) {
    expect(row.age).toBe(ageAt(row.birthDate));
    expect(row.age >= youngest && row.age <= oldest).toBe(true);
  }
});

test("a postcode and a state that fit their patterns are the address's", () => {
  const plain = draw(object({ city: text, state: { ...text, maxLength: 2 }, zip: text }));
  const [state, zip] = ["^[A-Z]{2}$", "^\\d{5}$"].map((pattern) => ({ ...text, pattern }));
  expect(draw(object({ city: text, state, zip }))).toEqual(plain);
});

test("a pattern that the agreeing value does not fit is still met", () => {
  const [zip, email] = ["^[A-Z]\\d[A-Z]$", "^[a-z]+@corp\\.test$"].map((pattern) => ({ ...text, pattern }));
  for (const row of draw(object({ city: text, zip, firstName: text, email: { ...email, format: "email" } }))) {
    expect(row.zip).toMatch(new RegExp(zip.pattern));
    expect(row.email).toMatch(new RegExp(email.pattern));
  }
});
