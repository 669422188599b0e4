import { describe, expect, test } from "vitest";
import { chain, read } from "./reader.js";

function failure(document, options?) {
  try {
    read(document, options);
  } catch (error) {
    return error;
  }
  throw new Error("It was read.");
}

describe("references", () => {
  test.each(["#/$defs/a~1b%20~0", "#here", "#old", "inner.json", "https://example.com/s/inner.json#"])("%s", ($ref) => {
    const target = { $id: "inner.json", type: "null" };
    const $defs = { "a/b ~": { $anchor: "here", $id: "#old", type: "null" }, target };
    const [found] = read({ $id: "https://example.com/s/root.json", $ref, $defs }).allOf;
    expect(found.types).toEqual(["null"]);
    expect(found.name).toMatch(/^\w+$/);
  });

  test("a missing document is named relative to the source, until all are supplied", () => {
    const source = { $id: "https://example.com/root.json", items: { $ref: "sub/a.json" } };
    const references = { "./sub/a.json": { $ref: "../../b.json#/x" } };
    expect(failure(source).cause).toEqual({ missingDocument: "sub/a.json" });
    expect(failure(source, { references })).toMatchObject({
      path: "/items/$ref",
      cause: { missingDocument: "../b.json" },
    });
    const { items } = read(source, { references: { ...references, "../b.json": { x: { minimum: 1 } } } });
    expect(items.allOf[0].allOf[0]).toMatchObject({ minimum: 1, pointer: "/items/$ref" });
    expect(failure({ $ref: "urn:a:b#/c" }).cause).toEqual({ missingDocument: "urn:a:b" });
  });

  test.each([
    [{ $dynamicAnchor: "node" }, { $dynamicRef: "#node" }],
    [{ $recursiveAnchor: true }, { $recursiveRef: "#" }],
  ])("%j leads to the outermost", (anchor, items) => {
    const root = read({ ...anchor, $ref: "tree" }, { references: { tree: { ...anchor, items } } });
    expect(root.allOf[0].items.allOf[0]).toBe(root);
  });

  test("a long chain is read, and charged", { tags: "long" }, () => {
    let schema = read(chain(20_000));
    while (schema.allOf) [schema] = schema.allOf;
    expect(schema.types).toEqual(["null"]);
    expect(failure(chain(500), { limits: { values: 400 } }).code).toBe("LimitExceeded");
  });
});

describe("keywords", () => {
  test.each([
    [{ type: "strng" }, "/type", "did you mean `string`"],
    [{ items: { minLength: -1 } }, "/items/minLength", "a whole number"],
    [{ anyOf: [{}, 3] }, "/anyOf/1", "a schema"],
    [{ properties: ["a"] }, "/properties", "an object"],
    [{ multipleOf: 0 }, "/multipleOf", "above 0"],
    [{ $ref: "#/$defs/Pte", $defs: { Pet: {} } }, "/$ref", "did you mean `Pet`"],
    [{ $ref: "#/constructor" }, "/$ref", "leads to nothing"],
  ])("%j is refused", (document, path, words) => {
    expect(failure(document)).toMatchObject({ code: "InvalidConfig", path, message: expect.stringContaining(words) });
  });

  test.each([
    [
      { minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
      { exclusiveMinimum: 1, maximum: 2 },
    ],
    [{ title: 1, examples: 2, format: [], "x-faker": 3, discriminator: 4, required: false, nullable: true }, {}],
    [{ type: "string", nullable: true }, { types: ["string", "null"] }],
    [
      { examples: [1], example: 2, default: null },
      { examples: [1, 2, null], default: null },
    ],
    [{ "x-faker": { "finance.amount": [1, 2] } }, { fake: ["finance.amount", 1, 2] }],
    [{ "x-faker": "address.city" }, { fake: ["location.city"] }],
    [{ "x-faker": { "random.arrayElement": [[1, 2]] } }, { fake: ["helpers.arrayElement", [1, 2]] }],
    [{ "x-faker": { "lorem.words": 3 } }, { fake: ["lorem.words", 3] }],
  ])("%j", (document, keywords) => expect(read(document)).toEqual({ pointer: "", ...keywords }));

  test("a bound that no double equals is rounded inward", () => {
    const { minimum, maximum } = read({ minimum: -(2n ** 63n) + 1n, maximum: 2n ** 63n - 1n });
    expect(BigInt(maximum)).toBeLessThan(2n ** 63n);
    expect(BigInt(minimum)).toBeGreaterThan(-(2n ** 63n));
    expect(maximum / 2 ** 63).toBeCloseTo(1, 12);
  });
});

describe("OpenAPI", () => {
  const to = (name) => ({ $ref: `#/components/schemas/${name}` });
  const schemas = {
    Secret: { type: "string", writeOnly: true },
    Login: { required: ["name", "password"] },
    User: { allOf: [to("Login"), { properties: { password: to("Secret"), other: to("Login") } }] },
    Pet: { discriminator: { propertyName: "kind", mapping: { dog: "Dog" } } },
    Cat: { allOf: [to("Pet")] },
    Dog: { allOf: [to("Pet")] },
    Either: { oneOf: [to("Cat"), to("Dog")], discriminator: { propertyName: "is", mapping: { c: to("Cat").$ref } } },
  };
  const responses = {
    200: { content: { "text/plain": { schema: {} } } },
    201: { $ref: "#/components/responses/Made" },
  };
  const Made = { content: { "application/hal+json; charset=utf-8": { schema: to("User") } } };
  const paths = { "/users/{id}": { get: { operationId: "getUser", responses }, delete: { responses: { 204: {} } } } };
  const api = { openapi: "3.0.3", paths, components: { schemas, responses: { Made } } };

  test.each(["get /users/{id}", "getUser"])("%s hides writeOnly members", (operation) => {
    const [login, { properties }] = read(api, { operation }).allOf[0].allOf;
    expect(login.allOf[0].required).toEqual(["name"]);
    expect(properties.get("password").isHidden).toBe(true);
    expect(properties.get("other").allOf[0].required).toEqual(["name", "password"]);
  });

  test("a component hides nothing", () => {
    expect(read(api, { component: "User" }).allOf[1].properties.get("password").isHidden).toBeUndefined();
  });

  test("discriminators give tags", () => {
    const tags = ["Cat", "Dog"].map((component) => read(api, { component }).tag.join());
    expect(tags).toEqual(["kind,Cat", "kind,dog"]);
    expect(read(api, { component: "Either" }).anyOf.map(({ tag }) => tag.join())).toEqual(["is,c", "is,Dog"]);
  });

  test.each([
    [{}, /`Secret`.*`GET \/users\/{id}`/],
    [{ component: "user" }, /did you mean `User`/],
    [{ operation: "getUsers" }, /did you mean `getUser`/],
    [{ operation: "DELETE /users/{id}" }, /no 2xx response/],
    [{ operation: "getUser", component: "User" }, /not both/],
  ])("the choice %j is refused", (choice, message) => expect(failure(api, choice).message).toMatch(message));

  test("a branch that extends its own union gets the union's other keywords", () => {
    const Pet = { required: ["kind"], oneOf: [to("Cat")], discriminator: { propertyName: "kind" } };
    const cat = read({ ...api, components: { schemas: { ...schemas, Pet } } }, { component: "Cat" });
    expect(cat.tag).toEqual(["kind", "Cat"]);
    expect(cat.allOf[0].allOf[0]).toMatchObject({ required: ["kind"], oneOf: undefined });
  });

  test("Swagger 2", () => {
    const get = { responses: { 200: { schema: { $ref: "#/definitions/Pet" } } } };
    const swagger = { swagger: "2.0", paths: { "/": { get } }, definitions: { Pet: { discriminator: "kind" } } };
    expect(read(swagger, { operation: "GET /" }).allOf[0]).toMatchObject({ name: "Pet", tag: ["kind", "Pet"] });
  });
});
