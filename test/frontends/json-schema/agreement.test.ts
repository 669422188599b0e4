import fc from "fast-check";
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

const moment = { ...text, format: "date-time" };
const day = { ...text, format: "date" };
const whole = { type: "integer" };
const in2024 = { ...moment, formatMinimum: "2024-01-01T00:00:00Z", formatMaximum: "2024-12-31T00:00:00Z" };

test.each([
  { ordered_at: in2024, paid_at: in2024, shipped_at: in2024 },
  { created_at: moment, updated_at: { ...moment, formatMaximum: "2020-01-01T00:00:00Z" } },
  { created_at: { ...moment, formatMinimum: "2030-01-01T00:00:00Z" }, updated_at: moment },
  { check_in: day, check_out: day },
  { start_time: { ...text, format: "time" }, end_time: { ...text, format: "time" } },
  { min_guests: { ...whole, minimum: 1 }, max_guests: { ...whole, exclusiveMaximum: 10 } },
  { space_used: whole, space_quota: { enum: [10, 100, 1000] } },
  { min_price: { ...whole, multipleOf: 5, maximum: 100 }, max_price: { ...whole, multipleOf: 7, maximum: 100 } },
])("members are in order whichever has the bounds: %#", (members) => {
  const names = Object.keys(members);
  for (const order of [names, names.toReversed()]) {
    const rows = draw(object(Object.fromEntries(order.map((name) => [name, members[name]]))));
    expect(rows.filter((row) => names.some((name, at) => row[name] < row[names[at - 1]]))).toEqual([]);
  }
});

test("an age follows the bounds of the birth date", () => {
  const birthDate = { ...day, formatMinimum: "2015-01-01", formatMaximum: "2020-12-31" };
  for (const row of [...draw(object({ age: whole, birthDate })), ...draw(object({ birthDate, age: whole }))])
    expect(row.age).toBe(ageAt(row.birthDate));
});

test("any bounds on related dates are met", () => {
  const bound = fc.option(fc.integer({ min: -800, max: 800 }), { nil: undefined });
  const member = fc.tuple(fc.constantFrom(day, moment), bound, fc.constantFrom(undefined, 1e-4, 0.1, 3, 40, 900));
  const names = ["created_at", "updated_at", "ordered_at", "shipped_at", "start_date", "end_date", "birth_date"];
  const dated = ([{ format }, from, days]) => {
    const at = (offset) =>
      new Date(Date.parse(now) + offset * 864e5).toISOString().slice(0, format === "date" ? 10 : 24);
    const formatMaximum = days === undefined ? undefined : at((from ?? -400) + days);
    return { ...text, format, formatMinimum: from === undefined ? undefined : at(from), formatMaximum };
  };
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...names), member.map(dated), { noNullPrototype: true }), (members) => {
      for (const row of draw(JSON.stringify(object({ ...members, age: whole }))))
        for (const [name, { formatMinimum, formatMaximum }] of Object.entries(members)) {
          const time = Date.parse(row[name]);
          expect(time < Date.parse(formatMinimum) || time > Date.parse(formatMaximum) || Number.isNaN(time)).toBe(
            false,
          );
        }
    }),
    { seed: 1, numRuns: 60 },
  );
});
