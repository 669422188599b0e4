import { expect, test } from "vitest";
import { z } from "zod";
import { compile, generate, translate } from "../../../src/index.js";
import { validatorOf } from "./scalar-support.js";

const draw = (source) => compile(source, { seed: 1 }).generateBatch(200);

test.each([
  z.string().min(8).regex(/[A-Z]/).regex(/[a-z]/).regex(/\d/).regex(/[^\w]/),
  z.string().length(4).regex(/[A-Z]/).regex(/[a-z]/).regex(/\d/).regex(/[^\w]/),
  z.string().startsWith("sk_").endsWith("_x").length(20),
  z.string().endsWith("_x").includes("mid").startsWith("sk_"),
  z
    .string()
    .regex(/^[A-Z\d]+$/)
    .regex(/\d/)
    .startsWith("K")
    .max(12),
  z.jwt(),
])("strings are valid and varied without Zod's own validation: %#", (schema) => {
  const values = draw(translate(schema));
  expect(values.filter((value) => !schema.safeParse(value).success)).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(150);
});

test("a token's claims are JSON", () => {
  for (const token of draw(z.jwt())) expect(JSON.parse(atob(token.split(".")[1])).sub).toMatch(/^\d{7}$/);
});

test.each([
  [{ format: "date", formatMinimum: "2030-01-01", formatMaximum: "2030-01-03" }, 3],
  [{ format: "date", formatExclusiveMinimum: "1960-01-01", formatExclusiveMaximum: "1960-01-03" }, 1],
  [{ format: "date", formatMaximum: "1999-12-31", pattern: "^1999" }, 100],
  [{ format: "date-time", formatMinimum: "2040-01-01T00:00:00+02:00", pattern: "Z$" }, 150],
  [{ format: "date-time", formatExclusiveMinimum: "2001-01-01T00:00:00Z", formatMaximum: "2001-01-01T00:00:02Z" }, 2],
])("dates keep within %j", (keywords, variety) => {
  const values = draw({ type: "string", ...keywords });
  const isValid = validatorOf("string", [keywords]);
  expect(values.filter((value) => !isValid(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThanOrEqual(variety);
});

test("bounds that are no dates, or leave none, are refused", () => {
  const date = { type: "string", format: "date" };
  expect(() => generate({ ...date, formatMinimum: "2030-02-30" })).toThrow(/formatMinimum/);
  expect(() => generate({ ...date, formatMinimum: "2030-01-02", formatMaximum: "2030-01-01" })).toThrow(
    expect.objectContaining({ code: "InvalidConfig" }),
  );
});
