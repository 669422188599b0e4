import Ajv from "ajv/dist/2020.js";
import { http } from "msw";
import { setupServer } from "msw/node";
import { describe, expect, test } from "vitest";
import { mock } from "../../src/mock/index.js";
import { failure } from "../support/failure.js";
import { API, integer, json, list, object, query, text } from "./api.js";
import { clientOf, linkTo } from "./client.js";

const ajv = new Ajv({ strict: false, validateFormats: false });
const isValid = (path, body) =>
  ajv.validate(
    { ...API.paths[path].get.responses[200].content["application/json"].schema, components: API.components },
    body,
  );
const withPaths = (paths) => clientOf({ openapi: "3.0.3", paths });

describe("reading", () => {
  test("a list in an envelope agrees with its details, with or without the base path", async () => {
    const call = clientOf(API);
    const page = await call.get("/v1/users?per_page=100");
    expect([page.data.length, isValid("/users", page)]).toEqual([25, true]);
    for (const { id, name, role } of page.data)
      expect(await call.get(`/users/${id}`)).toMatchObject({ id, name, role });
  });

  test("keys differ, and lead to their records, however many there are", async () => {
    for (const count of [300, 1e9]) {
      const call = clientOf(API, { rows: { posts: count } });
      const posts = await call.get(`/posts?offset=${count - 300}&limit=300`);
      expect(new Set(posts.map(({ slug }) => slug)).size).toBe(300);
      expect(await call.get(`/posts/${posts[299].slug}`)).toEqual({ post: posts[299] });
    }
  });

  test("two collections of one component share no ids", async () => {
    const call = clientOf(API);
    const ids = [...(await call.get("/tags")).items, ...(await call.get("/labels"))].map(({ id }) => id);
    expect(new Set(ids).size).toBe(50);
  });

  test("references lead to listed records, and a nested list is its parent's", async () => {
    const call = clientOf(API);
    const { data: users } = await call.get("/users?per_page=25");
    const posts = await call.get("/posts");
    for (const { userId, user } of posts)
      expect(users.find(({ id }) => id === userId)).toMatchObject({ id: user.id, name: user.name });
    expect(await call.get("/users/7/posts")).toEqual(posts.filter(({ userId }) => userId === 7));
    expect(await call.get("/users/7/posts")).toHaveLength(1);
    const [ofSeven, ofEight] = [await call.get("/users/7/keys"), await call.get("/users/8/keys")];
    expect([new Set(ofSeven.map((key) => key.user_id)), ofSeven[0].id === ofEight[0].id]).toEqual([
      new Set(["7"]),
      false,
    ]);
  });

  test.each([
    ["/users", (body) => body.data, ({ body }) => body.meta.next?.replace("http://localhost", ""), 3],
    ["/posts?limit=7", (body) => body, (answer) => linkTo("next", answer), 4],
    [
      "/tags?limit=20",
      (body) => body.items,
      ({ body }) => body.next_cursor && `/tags?limit=20&cursor=${body.next_cursor}`,
      2,
    ],
  ])("the pages of %s hold each record once", async (start, itemsOf, nextOf, pages) => {
    const call = clientOf(API);
    const answers = [];
    for (let path = start; path; path = nextOf(answers.at(-1))) answers.push(await call(path));
    const items = answers.flatMap(({ body }) => itemsOf(body));
    expect([answers.length, items.length, new Set(items.map((item) => item.id ?? item.slug)).size]).toEqual([
      pages,
      25,
      25,
    ]);
  });

  test("a parameter with a member's name filters, and the totals follow", async () => {
    const call = clientOf(API);
    const admins = (await call.get("/users?per_page=25")).data.filter(({ role }) => role === "admin");
    const { data, meta } = await call.get("/users?role=admin&per_page=4&page=2");
    expect([data, meta]).toMatchObject([
      admins.slice(4, 8),
      { total: admins.length, page: 2, totalPages: Math.ceil(admins.length / 4) },
    ]);
  });

  test("an id that no list has gets a record, always the same", async () => {
    const record = await clientOf(API).get("/users/4711");
    expect([record.id, isValid("/users/{id}", record)]).toEqual([4711, true]);
    expect(await clientOf(API).get("/users/4711")).toEqual(record);
  });

  test("a record that has a list is no envelope", async () => {
    const cart = object({ items: list(object({ sku: text })), total: { ...integer, minimum: 500 } });
    expect(
      (await withPaths({ "/cart": { get: { responses: { 200: json(cart) } } } }).get("/cart")).items.length,
    ).toBeLessThan(4);
  });

  test("`count` and `fields` apply, and a name that matches nothing is refused", async () => {
    const call = clientOf(API, { count: 2, fields: { "Tag.name": "x" } });
    expect((await call.get("/labels")).map(({ name }) => name)).toEqual(["x", "x"]);
    expect(() => mock(API, { rows: { usrs: 1 } })).toThrow(failure("InvalidConfig", /did you mean `users`/));
    expect(() => mock(API, { fields: { "Tag.nme": 1 } })).toThrow(failure("InvalidConfig", /did you mean `name`/));
  });
});

describe("writing", () => {
  test("a new record is completed, listed, counted and forgotten by reset", async () => {
    const call = clientOf(API);
    const { status, body, headers } = await call("POST /users", {
      id: 3,
      name: "Ann",
      role: "guest",
      password: "secret",
    });
    expect([status, body.id, body.password, headers.location]).toEqual([
      201,
      26,
      undefined,
      "http://localhost/users/26",
    ]);
    expect(await call.get("/users/26")).toEqual(body);
    const page = await call.get("/users?page=3");
    expect([page.data.at(-1).name, page.meta.total, isValid("/users", page)]).toEqual(["Ann", 26, true]);
    call.reset();
    expect((await call.get("/users")).meta.total).toBe(25);
  });

  test("changes last, also where the record is embedded, as far as the schema allows", async () => {
    const call = clientOf(API);
    const before = await call.get("/users/7");
    await call("PATCH /users/7", { name: "Bo", role: "no such role" });
    expect(await call.get("/users/7")).toEqual({ ...before, name: "Bo" });
    expect((await call.get("/users/7/posts"))[0].user.name).toBe("Bo");
    await call("PUT /users/7", { name: "Cy", role: "admin" });
    expect(await call.get("/users/7")).toEqual({ ...before, name: "Cy", role: "admin" });
    await call("PATCH /settings", { theme: "dark" });
    expect((await call.get("/settings")).theme).toBe("dark");
  });

  test("a reference that is sent, or that the path gives, brings its record", async () => {
    const call = clientOf(API);
    const { name } = await call.get("/users/3");
    expect((await call("POST /posts", { title: "Hello there", userId: 3 })).body).toMatchObject({
      slug: "hello-there",
      user: { id: 3, name },
    });
    expect((await call("POST /users/3/posts", { title: "Again" })).body).toMatchObject({ userId: 3, user: { name } });
    expect(await call.get("/users/3/posts")).toHaveLength(3);
  });

  test("a deleted record is gone, with what lies under it", async () => {
    const call = clientOf(API);
    for (const id of [7, 4711]) {
      expect((await call(`DELETE /users/${id}`)).status).toBe(204);
      expect(await call(`/users/${id}`)).toMatchObject({
        status: 404,
        body: { status: 404, detail: expect.stringContaining("deleted") },
      });
      expect((await call(`/users/${id}/keys`)).status).toBe(404);
    }
    expect((await call.get("/users")).meta.total).toBe(24);
  });

  test("a key in use gives 409 where that is declared, and else replaces the record", async () => {
    const call = clientOf(API);
    const [{ slug }] = await call.get("/posts");
    expect((await call("POST /posts", { slug, title: "T" })).status).toBe(409);
    const [{ id }] = (await call.get("/tags")).items;
    await call("POST /tags", { id, name: "new" });
    const { items } = await call.get("/tags");
    expect([items[0], items.length]).toEqual([{ id, name: "new" }, 25]);
  });

  test("a JSON Patch is applied", async () => {
    const responses = { 200: json(object({ name: text, tags: list(text), note: text }, ["name", "tags"])) };
    const call = withPaths({ "/me": { get: { responses }, patch: { requestBody: json(list({})), responses } } });
    const { tags } = await call.get("/me");
    const steps = [
      { op: "replace", path: "/name", value: "N" },
      { op: "add", path: "/tags/0", value: "t" },
      { op: "remove", path: "/note" },
    ];
    await call("PATCH /me", steps);
    expect(await call.get("/me")).toEqual({ name: "N", tags: ["t", ...tags] });
  });
});

describe("other styles", () => {
  const thing = object({
    id: integer,
    name: text,
    state: { enum: ["on", "off"] },
    meta: { additionalProperties: integer },
  });
  const gives = (schema, parameters = []) => ({ get: { parameters, responses: { 200: json(schema) } } });

  test("Spring's pages count from 0, and `all` filters nothing", async () => {
    const flag = { type: "boolean" };
    const page = object({
      content: list(thing),
      number: integer,
      size: integer,
      totalElements: integer,
      first: flag,
      last: flag,
      empty: flag,
    });
    const parameters = [
      query("page", { ...integer, default: 0 }),
      query("size"),
      query("state", { enum: ["on", "all"] }),
    ];
    const { content, ...rest } = await withPaths({ "/things": gives(page, parameters) }).get(
      "/things?page=2&size=10&state=all",
    );
    expect([content[0].id, rest]).toEqual([
      21,
      { number: 2, size: 10, totalElements: 25, first: false, last: true, empty: false },
    ]);
  });

  test("a form's names may have brackets and another style, and a PUT of optional members keeps the others", async () => {
    const form = {
      content: {
        "application/x-www-form-urlencoded": { schema: object({ Name: text, meta: thing.properties.meta }, []) },
      },
    };
    const write = { requestBody: form, responses: { 200: json(thing) } };
    const call = withPaths({ "/things.json": { post: write }, "/things/{id}.json": { ...gives(thing), put: write } });
    const asForm = { "content-type": "application/x-www-form-urlencoded" };
    const { headers } = await call("POST /things.json", "Name=N", asForm);
    await call("PUT /things/26.json", "meta[size]=3", asForm);
    expect([headers.location, await call.get("/things/26.json")]).toMatchObject([
      "http://localhost/things/26.json",
      { name: "N", meta: { size: 3 } },
    ]);
  });

  test("a parameter may name an embedded record", async () => {
    const membership = object({ role: text, user: object({ id: integer }) });
    const call = withPaths({ "/members": gives(list(membership)), "/members/{user_id}": gives(membership) });
    const last = (await call.get("/members")).at(-1);
    expect(await call.get(`/members/${last.user.id}`)).toEqual(last);
  });
});

describe("other answers", () => {
  test.each([
    ["POST /users", { role: "guest" }, 422, /lacks `name`/],
    ["POST /users", { name: "A", role: "boss" }, 422, /at `role`, is "boss".*admin, guest/],
    ["POST /users", "{", 422, /not JSON/],
    ["POST /users", undefined, 422, /needs a body/],
    ["/users/abc", undefined, 400, /path parameter `id` is "abc"/],
    ["/tags?cursor=nonsense", undefined, 400, /no cursor/],
    ["/usres/1", undefined, 404, /nearest is GET \/users/],
    ["DELETE /posts", undefined, 405, /takes GET, POST/],
    ["/broken", undefined, 500, /No value can be made.*broken/],
  ])("%s with %j gets %i and the cause", async (route, sent, status, cause) => {
    const answer = await clientOf(API)(route, sent);
    expect([answer.status, answer.headers["x-mock-error"], answer.body.detail ?? answer.body.message]).toEqual([
      status,
      expect.stringMatching(cause),
      expect.stringMatching(cause),
    ]);
  });

  test("a request may prefer a status or an example", async () => {
    const call = clientOf(API);
    expect(await call("/users/1", undefined, { Prefer: "code=404" })).toMatchObject({
      status: 404,
      body: { status: 404 },
    });
    expect([await call.get("/motto"), await call.get("/motto?__example=long")]).toEqual(["hi", "hello"]);
    expect((await call("/motto", undefined, { Prefer: "example=nope" })).body.message).toMatch(/`short`, `long`/);
    expect((await call("/motto?__code=500")).status).toBe(400);
  });

  test("another type of body is its example, with the declared headers", async () => {
    const { text: body, headers } = await clientOf(API)("/report");
    expect([body, headers["content-type"], headers["x-rate-limit"]]).toEqual([
      "a,b\n",
      "text/csv",
      expect.stringMatching(/^\d+$/),
    ]);
    expect(await clientOf(API)("HEAD /report")).toMatchObject({ status: 200, text: "" });
  });

  test("Swagger 2 is served too", async () => {
    const pet = object({ id: integer, name: text });
    const call = clientOf({
      swagger: "2.0",
      basePath: "/api",
      paths: {
        "/pets": {
          get: {
            parameters: [{ name: "limit", in: "query", type: "integer", required: true }],
            responses: { 200: { schema: list(pet) } },
          },
          post: {
            parameters: [{ name: "pet", in: "body", schema: object({ name: text }) }],
            responses: { 201: { schema: pet } },
          },
        },
      },
    });
    await call("POST /api/pets", { name: "Rex" });
    expect((await call.get("/api/pets?limit=30")).at(-1)).toEqual({ id: 26, name: "Rex" });
    expect([(await call("/pets?limit=x")).status, (await call("POST /pets", {})).status]).toEqual([400, 400]);
  });
});

test("one line makes it a handler of MSW", async () => {
  const api = mock(API);
  const server = setupServer(http.all("https://api.example.com/*", ({ request }) => api.fetch(request)));
  server.listen({ onUnhandledRequest: "error" });
  try {
    await fetch("https://api.example.com/v1/users/2", { method: "PATCH", body: '{"name": "Di"}' });
    expect(await (await fetch("https://api.example.com/v1/users/2")).json()).toMatchObject({ id: 2, name: "Di" });
  } finally {
    server.close();
  }
});
