import fc from "fast-check";
import validator from "validator";
import { describe, expect, test } from "vitest";
import { createGuesser } from "../../../src/frontends/values/guess.js";
import { compile } from "../../../src/index.js";
import { runs } from "../../support/arbitraries.js";

const INDEX = { "gen.index": [] };
const NAMES = `first_name lastName name email username gender birth_date age phone address city state zip country
  billing_country latitude title slug description url avatar ip color currency locale token password_hash status type code
  version filename domain user_id price quantity rating year is_active created_at updated_at start_date end_date expires_at
  origin_ts zzz`.split(/\s+/);

function draw(guesser, body, count, options = {}) {
  const generator = compile({ schema: { "gen.let": [guesser.bindings(), body] } }, { seed: 1, ...options });
  expect(generator.warnings).toEqual([]);
  return generator.generateBatch(count);
}

/** Rows of fields, each given as its kind or as all but its name. */
function rows(owner, fields, options = {}) {
  const guesser = createGuesser(owner, Object.keys(fields), undefined, (name) => ({ ...fields[name] }));
  const members = Object.entries(fields).map(([name, field]) => [
    name,
    guesser.guess({ name, ...(typeof field === "string" ? { kind: field } : field) }).value,
  ]);
  return draw(guesser, { "gen.object": Object.fromEntries(members) }, 50, options);
}

const texts = (names) => Object.fromEntries(names.split(" ").map((name) => [name, "text"]));
const different = (values) => new Set(values.map((value) => String(value).toLowerCase())).size;

describe("any field", () => {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
  const bounds = (arbitrary, low, high, write = (bound) => bound) =>
    fc.tuple(maybe(arbitrary), maybe(arbitrary)).map((pair) => {
      const [a, b] = pair[0] > pair[1] ? pair.toReversed() : pair;
      return { ...(a !== undefined && { [low]: write(a) }), ...(b !== undefined && { [high]: write(b) }) };
    });
  const sizes = fc.oneof(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 300 }));
  const amounts = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer());
  const day = (days) => new Date(Date.UTC(2026, 0, 1 + days)).toISOString().slice(0, 10);
  const days = fc.oneof(fc.integer({ min: -500, max: 500 }), fc.integer({ min: -40_000, max: 9000 }));
  const periods = fc.oneof(
    bounds(days, "min", "max", day),
    bounds(days, "min", "max", (count) => `${count}d`),
  );
  const shapes = fc.oneof(
    { weight: 3, arbitrary: sizes.map((maxLength) => ({ kind: "text", maxLength })) },
    { weight: 3, arbitrary: bounds(sizes, "minLength", "maxLength").map((own) => ({ kind: "text", ...own })) },
    bounds(amounts, "min", "max").map((own) => ({ kind: "integer", ...own })),
    bounds(amounts, "min", "max", (cents) => cents / 100).map((own) => ({ kind: "number", digits: 2, ...own })),
    periods.map((own) => ({ kind: "date", ...own })),
    periods.map((own) => ({ kind: "datetime", ...own })),
  );
  const cases = fc.record({
    owner: fc.constantFrom("users", "Product", "film", "tags", "things"),
    name: fc.constantFrom(...NAMES),
    others: fc.subarray(NAMES),
    shape: shapes,
    locale: fc.constantFrom("en", "de", "ja", "ur", "en_HK", "ru"),
    most: fc.constantFrom(2, 30, 150),
  });

  function meets(value, { kind, min, max, minLength = 0, maxLength = Infinity }) {
    if (kind === "text")
      return typeof value === "string" && [...value].length >= minLength && [...value].length <= maxLength;
    if (kind === "integer" || kind === "number")
      return value === Number(value.toFixed(kind === "integer" ? 0 : 2)) && !(value < min) && !(value > max);
    const instant = (bound) => Date.parse(/\dd$/.test(bound) ? day(parseInt(bound)) : bound);
    const form = kind === "date" ? /^\d{4}-\d\d-\d\d$/ : /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+00:00$/;
    return form.test(value) && !(instant(value) < instant(min)) && !(instant(value) > instant(max));
  }

  test("meets its bounds, has the variety that it claims, and differs by number", () => {
    const property = fc.property(cases, ({ owner, name, others, shape, locale, most }) => {
      const guesser = createGuesser(owner, [...new Set([name, ...others])]);
      const { value, variety, numbered } = guesser.guess({ name, ...shape });
      const claimed = Math.min(variety, 60);
      const drawn = draw(guesser, value, 15 * claimed, { locale });
      expect(drawn.filter((each) => !meets(each, shape))).toEqual([]);
      expect(different(drawn)).toBeGreaterThanOrEqual(claimed);
      const withNumber = numbered?.(INDEX, most);
      if (withNumber === undefined) return;
      const counted = draw(guesser, withNumber, most, { locale });
      expect(counted.filter((each) => !meets(each, shape))).toEqual([]);
      expect(different(counted)).toBe(most);
    });
    fc.assert(property, runs(2000));
  });
});

describe("fields of one row", () => {
  test.each([
    ["first_name", "last_name", "full_name", "user_name", "email"],
    ["FirstName", "LastName", "Name", "UserName", "EMailAddress"],
    ["firstname", "lastname", "fullname", "username", "emailaddress"],
  ])("belong to one person: %s", (...names) => {
    for (const row of rows("Customers", texts(names.join(" ")))) {
      const [first, last, full, user, email] = Object.values(row);
      expect(full).toBe(`${first} ${last}`);
      expect(email.split("@")[0]).toBe(user);
    }
  });

  test("have an address for each prefix, whose parts agree", () => {
    const drawn = rows(
      "orders",
      texts("billing_city billing_zip billing_state billing_state_code shipping_city shipping_zip"),
    );
    const states = new Map(drawn.map((row) => [row.billing_state_code, row.billing_state]));
    expect(drawn.filter((row) => states.get(row.billing_state_code) !== row.billing_state)).toEqual([]);
    expect(drawn.filter((row) => row.billing_zip === row.shipping_zip).length).toBeLessThan(3);
  });

  test("are not null where a country's addresses lack a part", () => {
    const drawn = rows("shops", { ...texts("city state zip"), lat: "number", lng: "number" }, { locale: "en_HK" });
    expect(drawn.flatMap(Object.values)).not.toContain(null);
  });

  test.each(["datetime", "date", "text", "integer"])("are in order of time, as %s", (kind) => {
    const names = ["created_at", "updated_at", "deleted_at", "starts_at", "ends_at", "expires_at"];
    for (const row of rows("events", Object.fromEntries(names.map((name) => [name, kind])))) {
      expect(row.created_at <= row.updated_at && row.created_at <= row.deleted_at).toBe(true);
      expect(row.created_at <= row.starts_at && row.starts_at < row.ends_at).toBe(true);
      expect(row.updated_at < row.expires_at).toBe(true);
    }
  });

  test.each(["datetime", "date", "text", "integer"])("follow the usual stages, as %s", (kind) => {
    for (const list of [
      "created_at ordered_at paid_at shipped_at delivered_at returned_at",
      "placed_at assigned_at start_date completed_at closed_at",
      "opened_at assigned_at resolved_at",
      "sent_at delivered_at opened_at clicked_at",
    ]) {
      const names = list.split(" ").filter((name) => kind !== "text" || name !== "start_date");
      for (const row of rows("orders", Object.fromEntries(names.toReversed().map((name) => [name, kind]))))
        expect(names.filter((name, at) => row[name] < row[names[at - 1]])).toEqual([]);
    }
  });

  test.each([
    ["min_price", "max_price", {}, {}],
    ["salaryMin", "salaryMax", {}, {}],
    ["min_rating", "max_rating", { min: 1, max: 5 }, { min: 1, max: 5 }],
    ["min_price", "max_price", { min: 200 }, {}],
    ["min_guests", "max_guests", { min: 1 }, { min: 1, max: 10 }],
    ["min_price", "max_price", { min: 0, max: 100 }, { min: 0, max: 10 }],
    ["space_used", "space_amount", {}, {}],
    ["seats_booked", "total_seats", {}, {}],
  ])("have %s at most %s", (lower, upper, low, high) => {
    const drawn = rows("plans", { [lower]: { kind: "integer", ...low }, [upper]: { kind: "integer", ...high } });
    expect(drawn.filter((row) => row[lower] > row[upper])).toEqual([]);
    expect(different(drawn.map((row) => row[upper]))).toBeGreaterThan(1);
  });

  test("keep a salary from going negative under a low cap, and cut a name that has little room", () => {
    const name = { kind: "text", maxLength: 5 };
    for (const row of rows("staff", { salary: { kind: "integer", max: 10_000 }, first_name: name, name: "text" })) {
      expect(row.salary).toBeGreaterThanOrEqual(0);
      expect(row.name.startsWith(row.first_name)).toBe(true);
    }
  });

  test("stay flags where their names look like a pair's", () => {
    const drawn = rows("coupons", { is_used: "integer", is_allowed: "integer" });
    expect(new Set(drawn.flatMap(Object.values))).toEqual(new Set([0, 1]));
  });

  test("have ages for min_age and max_age, and a time for last_login", () => {
    for (const row of rows("users", { min_age: "integer", max_age: "integer", last_login: "integer" })) {
      expect(18 <= row.min_age && row.min_age <= row.max_age && row.max_age <= 80).toBe(true);
      expect(row.last_login).toBeGreaterThan(1e9);
    }
    for (const row of rows("users", texts("last_login"))) expect(validator.isISO8601(row.last_login)).toBe(true);
  });

  test("have a slug made from the title", () => {
    for (const { title, slug } of rows("films", texts("slug title")))
      expect(slug).toBe(title.toLowerCase().replace(" ", "-"));
  });

  test("bind nothing for a lone name, and no name that a field has", () => {
    const lone = createGuesser("notes", ["email", "city"]);
    for (const name of ["email", "city"]) lone.guess({ name, kind: "text" });
    expect(lone.bindings()).toEqual({});
    const both = createGuesser("shops", ["address", "city"]);
    both.guess({ name: "city", kind: "text" });
    expect(Object.keys(both.bindings())).toEqual(["the_address"]);
  });
});

test.each([
  ["email", 20, validator.isEmail],
  ["website", 255, validator.isURL],
  ["ip_address", 45, validator.isIP],
  ["country", 2, validator.isISO31661Alpha2],
  ["currency", 3, validator.isISO4217],
  ["color", 7, validator.isHexColor],
  ["contentType", 100, validator.isMimeType],
  ["version", 20, validator.isSemVer],
  ["session_id", 36, validator.isUUID],
  ["modifieddate", 10, validator.isISO8601],
  ["slug", 20, validator.isSlug],
])("%s of up to %i characters is one", (name, maxLength, isValid) => {
  expect(rows("things", { [name]: { kind: "text", maxLength } }).filter((row) => !isValid(row[name]))).toEqual([]);
});

test("a numbered e-mail address stays one, and a numbered integer is the number, moved into its bounds", () => {
  const guesser = createGuesser("users", ["email", "id"]);
  const email = guesser.guess({ name: "email", kind: "text", maxLength: 22 }).numbered(INDEX, 100);
  expect(draw(guesser, email, 100).filter((address) => !validator.isEmail(address))).toEqual([]);
  const id = (bounds) => guesser.guess({ name: "id", kind: "integer", ...bounds }).numbered(INDEX, 3);
  expect(id({ min: -10 })).toEqual(INDEX);
  expect(draw(guesser, id({ min: 100 }), 3)).toEqual([100, 101, 102]);
  expect(id({ min: 1, max: 2 })).toBeUndefined();
});

test("a list of countries has many", () => {
  const drawn = rows("countries", texts("code name"));
  expect(different(drawn.map(({ code }) => code))).toBeGreaterThan(30);
  expect(different(drawn.map(({ name }) => name))).toBeGreaterThan(30);
});
