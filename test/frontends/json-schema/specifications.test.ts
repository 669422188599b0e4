import { describe, expect, test } from "vitest";
import { check, compile, compileRule, translate } from "../../../src/index.js";
import { fakelogic, folderWith } from "../../support/command.js";

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = Object.keys(properties)) => ({ type: "object", required, properties });
const api = (schemas, openapi = "3.0.3") => ({ openapi, components: { schemas } });
const values = (source, options = {}) => compile(source, { seed: 1, ...options }).generateBatch(60);
const kinds = (list, kindOf) => [...new Set(list.map(kindOf))].sort();
const TEXT = { type: "string" };
const FLAG = { type: "boolean" };
const discriminator = { propertyName: "petType" };

describe("a base with a discriminator", () => {
  const family = {
    Pet: { ...object({ petType: TEXT }), discriminator: { ...discriminator, mapping: { dog: "Dog" } } },
    Cat: { allOf: [to("Pet"), object({ purrs: FLAG })] },
    Dog: { allOf: [to("Pet"), object({ barks: FLAG })] },
    Lion: { allOf: [to("Cat"), object({ roars: FLAG })] },
    Home: object({ pet: { allOf: [to("Pet")] }, cat: to("Cat"), either: { oneOf: [to("Cat"), to("Dog")] } }),
  };
  const shape = ({ petType, ...rest }) => `${petType} ${Object.keys(rest).sort().join()}`;
  const all = ["Cat purrs", "Lion purrs,roars", "dog barks"];

  test("gives each subtype", () => expect(kinds(values(api(family), { component: "Pet" }), shape)).toEqual(all));

  test("gives them as a member, and leaves a subtype as it is", () => {
    const homes = values(api(family), { component: "Home" });
    expect(kinds(homes, ({ pet }) => shape(pet))).toEqual(all);
    expect(kinds(homes, ({ cat }) => shape(cat))).toEqual(["Cat purrs"]);
    expect(kinds(homes, ({ either }) => shape(either))).toEqual(["Cat purrs", "dog barks"]);
  });

  test("is one of them where its mapping says so", () => {
    const Pet = { ...family.Pet, discriminator: { ...discriminator, mapping: { dog: "Dog", pet: "Pet" } } };
    expect(kinds(values(api({ ...family, Pet }), { component: "Pet" }), shape)).toEqual([...all, "pet "]);
  });

  test("may be held by a subtype", () => {
    const Dog = { allOf: [to("Pet"), object({ friend: to("Pet") })] };
    const dogs = values(api({ ...family, Dog }), { component: "Dog" });
    expect(kinds(dogs, ({ friend }) => friend.petType)).toEqual(["Cat", "Lion", "dog"]);
  });
});

describe("branches that overlap", () => {
  const pets = (Cat, Dog, more = { discriminator }) =>
    values(api({ Pet: { oneOf: [to("Cat"), to("Dog")], ...more }, Cat, Dog }), { component: "Pet" });
  const pet = (members) => object({ petType: TEXT, ...members }, ["petType"]);

  test("the tag decides where no value can match just one", () => {
    expect(kinds(pets(pet({ name: { ...TEXT } }), pet({ name: { ...TEXT } })), (p) => p.petType)).toEqual([
      "Cat",
      "Dog",
    ]);
    expect(() => pets(pet({}), pet({}), {})).toThrow(/oneOf/);
  });

  test("a value matches just one where it can", () => {
    const made = pets(pet({ purrs: FLAG }), pet({ barks: FLAG }));
    const foreign = ({ petType, purrs, barks }) => `${petType} ${petType === "Cat" ? barks : purrs}`;
    expect(kinds(made, foreign)).toEqual(["Cat null", "Dog null"]);
  });
});

describe("keywords beside $ref", () => {
  const schemas = {
    Text: TEXT,
    Odd: { ...to("Text"), type: "object" },
    Short: { ...to("Text"), maxLength: 2 },
    Both: object({ odd: to("Odd"), short: to("Short") }),
    Other: { enum: ["a", "long", 1], not: to("Short") },
  };

  test("are met where they can be, and else ignored", () => {
    const made = values(api(schemas), { component: "Both" });
    expect(kinds(made, ({ odd, short }) => `${typeof odd} ${short.length <= 2}`)).toEqual(["string true"]);
    const $schema = "http://json-schema.org/draft-07/schema#";
    expect(values({ $schema, $ref: "#/definitions/A", type: "object", definitions: { A: { const: 1 } } })[0]).toBe(1);
  });

  test("under not, a value is valid on both readings", () => {
    expect(kinds(values(api(schemas), { component: "Other" }), String)).toEqual(["1"]);
  });

  test("always apply in OpenAPI 3.1", () => {
    expect(() => values(api(schemas, "3.1.0"), { component: "Odd" })).toThrow(/No value/);
    expect(kinds(values(api(schemas, "3.1.0"), { component: "Other" }), String)).toEqual(["1", "long"]);
  });
});

test("$recursiveRef in an OpenAPI document leads to its anchor", () => {
  const filters = { type: "array", items: { oneOf: [{ const: 1 }, { $recursiveRef: "#" }] } };
  const Filter = { $recursiveAnchor: true, ...object({ filters }) };
  const inner = values(api({ Filter }, "3.1.0"), { component: "Filter" }).flatMap((each) => each.filters);
  expect(kinds(inner, (each) => (each === 1 ? "leaf" : Object.keys(each).join()))).toEqual(["filters", "leaf"]);
});

describe("patterns", () => {
  const PATTERNS = ["^\\p{Letter}+$", "^\\p{ASCII}+$", "^([a-z]{1,63}\\.){1,127}$"];
  const TEXTS = [
    "abc",
    "é𐐀",
    "a.b.",
    "α",
    "1",
    "\u0342",
    "😀",
    "\ud800",
    `${"a".repeat(64)}.`,
    "a.".repeat(127),
    "a.".repeat(128),
  ];
  const OTHERS = [
    "^[^\\P{Alphabetic}a]",
    "\\p{sc=Grek}",
    "\\p{scx=Greek}",
    "\\P{Any}",
    "^\\p{Any}$",
    "\\p{LC}",
    "\\p{Emoji}",
  ];

  test.each([...PATTERNS, ...OTHERS])("%s matches as in JavaScript", (pattern) => {
    const rule = compileRule({ "str.matches": [{ var: "text" }, pattern] });
    expect(TEXTS.map((text) => rule({ text }))).toEqual(TEXTS.map((text) => new RegExp(pattern, "u").test(text)));
  });

  test.each(PATTERNS)("%s works under oneOf and in patternProperties", (pattern) => {
    const oneOf = [
      { type: "string", pattern },
      { type: "string", const: "€" },
    ];
    const map = {
      type: "object",
      minProperties: 1,
      patternProperties: { [pattern]: FLAG },
      additionalProperties: false,
    };
    const made = compile(object({ text: { oneOf }, map }), { seed: 1 }).generateBatch(8);
    const texts = made.flatMap((each) => [each.text, ...Object.keys(each.map)]).filter((text) => text !== "€");
    expect(kinds(texts, (text) => new RegExp(pattern, "u").test(text))).toEqual([true]);
  });
});

describe("YAML", () => {
  const lines = ["openapi: 3.1.0", "components:", "  schemas:", "    A: { const: 1 }", "    B: { maximum: .inf }"];
  const read = (text, component = "A") => values(text, { syntax: "yaml", component })[0];

  test.each([lines.join("\n"), lines.join("\r"), `${lines.join("\n")}\n---\n# end\n`])("%j is read", (text) => {
    expect(read(text)).toBe(1);
    expect(() => read(text, "B")).toThrow(
      expect.objectContaining({ line: 5, message: expect.stringMatching(/number/) }),
    );
  });

  test.each([
    [["```yaml", ...lines, "```"].join("\n"), /Markdown fence/, 1],
    [lines.join("\n").replace(": ", ":\u00a0"), /no-break space/, 1],
    [lines.join("\n").replace("A: { const: 1 }", "A:\u00a0true"), /no-break space/, 4],
  ])("%j is explained", (text, message, line) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ line, message: expect.stringMatching(message) }));
  });
});

describe("an operation's bodies", () => {
  const json = (media) => ({ content: { "application/json": media } });
  const User = object({ id: { const: 1, readOnly: true }, password: { const: "x", writeOnly: true } });
  const responses = {
    200: json({ example: "shown" }),
    201: json({ schema: to("User") }),
    404: json({ schema: { const: "missing" } }),
    409: json({ examples: { taken: { $ref: "#/components/examples/Taken" } } }),
    410: {},
    "4XX": json({ example: { var: "data" } }),
    default: json({ schema: { const: "other" } }),
  };
  const post = { operationId: "add", requestBody: { $ref: "#/components/requestBodies/User" }, responses };
  const components = {
    schemas: { User },
    requestBodies: { User: json({ schema: to("User") }) },
    examples: { Taken: { value: ["taken"] } },
  };
  const paths = { "/users": { post, get: { responses: { 200: json({ example: { a: 1 } }) } } } };
  const source = { openapi: "3.0.3", paths, components };

  test.each([
    [{}, { id: 1 }],
    [{ request: true }, { password: "x" }],
    [{ status: 404 }, "missing"],
    [{ status: "409" }, ["taken"]],
    [{ status: 422 }, { var: "data" }],
    [{ status: 500 }, "other"],
    [{ operation: "GET /users" }, { a: 1 }],
  ])("%j gives %j", (choice, expected) => {
    const options = { operation: "add", ...choice };
    expect(compile(source, options).generate()).toEqual(expected);
    expect(compile(translate(source, options)).generate()).toEqual(expected);
  });

  test.each([
    [{ operation: "add", status: 410 }, /no 410 response.*`404`/],
    [{ operation: "GET /users", request: true }, /no request body/],
    [{ operation: "add", status: 44 }, /such as 404/],
    [{ operation: "add", status: 404, request: true }, /one of them/],
    [{ component: "User", request: true }, /`operation`/],
  ])("%j is refused", (options, message) => {
    expect(() => compile(source, options)).toThrow(message);
  });

  test("check takes the choice", () => {
    expect(JSON.stringify(check(source, { operation: "add", status: 410 }))).toMatch(/no 410 response/);
  });

  test("Swagger 2 has a body parameter, and examples by media type", () => {
    const put = { responses: { 200: { examples: { "application/json": { a: 1 } } } } };
    const swagger = { swagger: "2.0", paths: { "/": { parameters: [{ in: "body", schema: User }], put } } };
    expect(compile(swagger, { operation: "PUT /", request: true }).generate()).toEqual({ password: "x" });
    expect(compile(swagger, { operation: "PUT /" }).generate()).toEqual({ a: 1 });
  });

  test("the command and its workers take both flags", { tags: "long" }, () => {
    const cwd = folderWith({ "api.json": source });
    const run = (...args) => fakelogic([...args, "api.json", "--operation", "add"], { cwd }).stdout;
    const rows = run("--request", "-n", "50000", "-f", "ndjson", "--workers", "2");
    expect(new Set(rows.trim().split("\n"))).toEqual(new Set(['{"password":"x"}']));
    expect(run("translate", "--status", "404")).toMatch(/missing/);
  });
});
