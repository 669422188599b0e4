import { expect, test } from "vitest";
import { check, compile } from "../../../src/index.js";
import { fakelogic, folderWith } from "../../support/command.js";

test.each([
  [{ type: "object", propertes: {} }, "/propertes", "properties"],
  [{ type: "array", items: { type: "string", maxlength: 3 } }, "/items/maxlength", "maxLength"],
  [{ type: "object", requried: ["a"] }, "/requried", "required"],
  [{ type: "string", format: "emial" }, "/format", "email"],
  [{ type: "string", "x-faker": "commerce.prodctName" }, "/x-faker", "commerce.productName"],
])("a likely typo gets a warning, or under strict an error: %j", (schema, path, meant) => {
  const message = expect.stringContaining(`did you mean \`${meant}\`?`);
  expect(compile(schema).warnings).toEqual([{ severity: "warning", code: "InvalidConfig", path, message }]);
  expect(() => compile(schema, { strict: true })).toThrow(meant);
});

test("an optional member that is left out for its pattern gets a warning", () => {
  const { warnings } = compile({ type: "object", properties: { code: { type: "string", pattern: "([" } } });
  expect(warnings).toMatchObject([{ path: "/properties/code/pattern", message: expect.stringContaining("regular") }]);
});

test("keywords and fake types of a schema's own get none", () => {
  const own = { markdownDescription: "", href: "", note: "", when: "", types: [], "x-faker": "acme.widgetCode" };
  expect(check({ type: "object", properties: { propertes: { type: "string", ...own } } })).toEqual([]);
});

test("a count that makes a JSON list invalid gets a warning, and rows get none", { tags: "long" }, () => {
  const input = JSON.stringify({ type: "array", maxItems: 2, items: { type: "integer" } });
  const run = (...args) => fakelogic(["-", "--seed", "1", ...args], { input });
  expect(run("-n", "5")).toMatchObject({ status: 0, stderr: expect.stringContaining("allows at most 2") });
  expect(run("--rows", "root=5", "--strict")).toMatchObject({ status: 1, stdout: "" });
  expect(run("-n", "2").stderr).toBe("");
  const { stdout, stderr } = run("-n", "5", "-f", "csv", "--strict");
  expect([stdout.trim().split("\n").length, stderr]).toEqual([6, ""]);
});

test("check takes every component and response of an OpenAPI document", () => {
  const get = (schema) => ({ get: { responses: { 200: { content: { "application/json": { schema } } } } } });
  const api = (schema) => ({
    openapi: "3.1.0",
    paths: { "/a": get(schema), "/b": { delete: { responses: { 204: {} } } } },
    components: { schemas: { Pet: { $ref: "pet.json" }, First: schema, Second: schema } },
  });
  const cwd = folderWith({ "pet.json": { type: "string" }, "good.json": api({}), "bad.json": api({ type: "strng" }) });
  expect(fakelogic(["check", "good.json"], { cwd })).toMatchObject({ status: 0, stderr: "good.json: ok\n" });
  const { status, stdout } = fakelogic(["check", "bad.json", "--json"], { cwd });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ path }) => path)).toEqual(
    expect.arrayContaining([
      "/components/schemas/First/type",
      "/components/schemas/Second/type",
      "/paths/~1a/get/responses/200/content/application~1json/schema/type",
    ]),
  );
  expect(fakelogic(["check", "bad.json", "--component", "Pet"], { cwd }).status).toBe(0);
});
