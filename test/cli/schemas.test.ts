import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fakelogic, folderWith } from "../support/command.js";

const object = (properties) => ({ type: "object", required: Object.keys(properties), properties });
const AGE = { type: "integer", minimum: 18, maximum: 20 };
const PET = { $ref: "#/components/schemas/Pet" };
const API = {
  openapi: "3.1.0",
  paths: {
    "/pet": {
      get: { operationId: "getPet", responses: { 200: { content: { "application/json": { schema: PET } } } } },
    },
  },
  components: { schemas: { Pet: object({ age: AGE }), Other: { type: "string" } } },
};

test("a component, its operation and its saved translation give the same bytes", () => {
  const cwd = folderWith({ "api.json": API });
  const records = (...args) => fakelogic([...args, "--seed", "1", "-n", "30"], { cwd }).stdout;
  fakelogic(["translate", "api.json", "--component", "Pet", "-o", "pet.json"], { cwd });
  const pets = records("api.json", "--component", "Pet");
  expect(new Set(JSON.parse(pets).map(({ age }) => age))).toEqual(new Set([18, 19, 20]));
  expect([records("api.json", "--operation", "getPet"), records("pet.json")]).toEqual([pets, pets]);
  expect(fakelogic(["api.json"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Other/),
  });
  expect(fakelogic(["check", "api.json", "--operation", "GET /pet"], { cwd }).status).toBe(0);
});

test("--from takes a schema that has no marks", () => {
  expect(fakelogic(["-"], { input: "true" }).status).toBe(1);
  expect(fakelogic(["-", "--from", "json-schema"], { input: "true" }).status).toBe(0);
});

test.each([{}, { $id: "https://example.com/schemas/user.json" }])(
  "files below %j reach check and workers",
  { tags: "long" },
  (id) => {
    const cwd = folderWith({
      "in/user.json": { ...id, ...object({ pet: { $ref: "parts/a%20pet.json" } }) },
      "in/parts/a pet.json": object({ age: { $ref: "../age.yaml#/$defs/age" } }),
      "in/age.yaml": "$defs:\n  age: { type: integer, minimum: 18, maximum: 20 }\n",
    });
    const [one, two] = ["1", "2"].map((workers) =>
      fakelogic(["in/user.json", "--seed", "1", "-n", "2e5", "-f", "ndjson", "--workers", workers], { cwd }),
    );
    expect(one.stderr).toBe("");
    expect(one.stdout.slice(0, 50)).toMatch(/^{"pet":{"age":(18|19|20)}}/);
    expect(two.stdout === one.stdout).toBe(true);
    expect(fakelogic(["check", "in/user.json"], { cwd }).stderr).toBe("in/user.json: ok\n");
  },
);

test.each([
  ["../above.json", /Only files in the source's folder/],
  ["..%2Fabove.json", /Only files in the source's folder/],
  ["link.json", /Only files in the source's folder/],
  ["up/above.json", /Only files in the source's folder/],
  ["absent.json", /no such file/],
  ["broken.json", /ConfigParse.*broken.json.*line 2/],
  ["urn:example:age", /urn:example:age.*Save it beside/],
])("the reference %s is refused, at its place", { tags: "long" }, ($ref, reason) => {
  const cwd = folderWith({ "above.json": AGE, "in/user.json": object({ age: { $ref } }), "in/broken.json": "{\n]" });
  symlinkSync(join(cwd, "above.json"), join(cwd, "in/link.json"));
  symlinkSync(cwd, join(cwd, "in/up"));
  for (const command of ["generate", "check"]) {
    const { status, stdout, stderr } = fakelogic([command, "in/user.json"], { cwd });
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(reason)]);
    expect(stderr).toContain("(at /properties/age/$ref)");
  }
});
