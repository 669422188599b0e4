import { describe, expect, test } from "vitest";
import { compile, generate } from "../../src/index.js";
import { mock } from "../../src/mock/index.js";
import { failure } from "../support/failure.js";
import { BLOG } from "./blog.js";
import { clientOf, linkTo } from "./client.js";

const id = { "gen.index": [] };
const repeat = (...args) => ({ "gen.repeat": args });
const LIBRARY = {
  schema: {
    books: repeat(3, { isbn: { fake: "isbn13" } }),
    readers: repeat(3, { id: { fake: "uuid" } }),
    loans: repeat(9, { id, copy: { "gen.ref": ["books.isbn"] }, borrower_id: { "gen.ref": ["readers.id"] } }),
    orders: repeat(4, {
      "gen.let": [
        { n: id },
        {
          id: { var: "n" },
          lines: { "gen.table": ["lines", repeat([0, 3], { id: { fake: "uuid" }, of: { var: "n" } })] },
        },
      ],
    }),
  },
};

test("the seed is the option's, else the file's, else 1", async () => {
  const usersOf = (source, options) => clientOf(source, options).get("/users");
  const seeded = { ...BLOG, metadata: { seed: 5 } };
  expect(await usersOf(BLOG)).toEqual(generate(BLOG, { seed: 1 }).users);
  expect(await usersOf(seeded)).toEqual(generate(seeded).users);
  expect(await usersOf(seeded, { seed: 2 })).toEqual(generate(BLOG, { seed: 2 }).users);
});

test("a source without tables has a record at /, and any other its routes", async () => {
  expect(await clientOf({ schema: { a: 1 } }).get("/")).toEqual({ a: 1 });
  expect((await clientOf(BLOG).get("/")).routes).toContain("GET /users/{id}/posts");
});

test("references give relations, whatever the fields are called", async () => {
  const call = clientOf(LIBRARY);
  const loans = await call.get("/loans?_expand=borrower&_expand=book");
  for (const loan of loans) expect([loan.borrower.id, loan.book.isbn]).toEqual([loan.borrower_id, loan.copy]);
  const [{ copy, borrower_id: reader }] = loans;
  const own = (await call.get("/loans")).filter((loan) => loan.copy === copy);
  expect(await call.get(`/books/${copy}/loans`)).toEqual(own);
  expect((await call.get(`/books/${copy}?_embed=loans`)).loans).toEqual(own);
  await call(`DELETE /readers/${reader}`);
  expect((await call.get("/loans")).map((loan) => loan.id)).toEqual(
    loans.filter((loan) => loan.borrower_id !== reader).map((loan) => loan.id),
  );
  expect((await call("POST /readers", {})).body.id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/);
});

test("a child table is a collection under its parent", async () => {
  const call = clientOf(LIBRARY);
  const lines = [...compile(LIBRARY, { seed: 1 }).rows({ table: "lines" })];
  expect(await call.get("/lines")).toEqual(lines);
  expect(await call.get(`/lines/${lines[2].id}`)).toEqual(lines[2]);
  expect(await call.get("/orders?_embed=lines")).toEqual(generate(LIBRARY, { seed: 1 }).orders);
});

test("it differs from json-server where that is unsafe or wrong", async () => {
  const call = clientOf(BLOG);
  expect((await call("/db")).status).toBe(404);
  expect((await call("/users/1?callback=f")).body.id).toBe(1);
  expect((await call("POST /users", { id: "2" })).status).toBe(409);
  expect(await call("POST /users/2/posts", {})).toMatchObject({
    body: { id: 15, userId: 2 },
    headers: { location: "http://localhost/posts/15" },
  });
  await call("POST /posts", { id: 50, userId: 777 });
  await call("DELETE /users/2");
  expect([(await call("/posts/15")).status, (await call("/posts/50")).status]).toEqual([404, 200]);
});

describe("a billion rows", () => {
  const rows = { posts: 1e9 };

  test("give any page and any id, with the writes", async () => {
    const call = clientOf(BLOG, { rows });
    await call("DELETE /posts/5");
    expect((await call("POST /posts", {})).body.id).toBe(1e9 + 1);
    const page = await call("/posts?_page=500000000&_limit=2&unknown=1");
    expect([page.body.map((post) => post.id), page.headers["x-total-count"]]).toEqual([[1e9, 1e9 + 1], "1000000000"]);
    expect(await call.get("/posts/1000000000")).toEqual(page.body[0]);
    expect((await call("/posts/2000000000")).status).toBe(404);
  });

  test.each(["/posts?name=a", "/posts?_sort=name", "/users/1/posts", "/users?_embed=posts", "DELETE /users/1"])(
    "refuse %s with the cause",
    async (route) => {
      const call = clientOf(BLOG, { rows });
      expect(await call(route)).toMatchObject({
        status: 400,
        body: { message: expect.stringMatching(/`posts` has 1,000,000,000/) },
      });
      expect((await call("/users/1")).status).toBe(200);
    },
  );

  test("refuse what `uniqueBy` would have to work out", async () => {
    const call = clientOf({
      schema: {
        codes: repeat(1e9, { id, code: { fake: "u32" } }, { uniqueBy: ["code"] }),
        uses: repeat(2, { id, code: { "gen.ref": ["codes.code"] } }),
      },
    });
    const statuses = [];
    for (const path of ["/codes/3", "/codes/900000000", "/uses"]) statuses.push((await call(path)).status);
    expect(statuses).toEqual([200, 400, 400]);
  });

  test("are cut at 10,000, with the total and a link to the rest", async () => {
    const call = clientOf(BLOG, { rows });
    const first = await call("/posts");
    expect([first.body.length, first.headers["x-total-count"]]).toEqual([10_000, "1000000000"]);
    expect((await call.get(linkTo("next", first)))[0].id).toBe(10_001);
  });
});

test("embedded rows count toward the 10,000", async () => {
  const several = await clientOf(BLOG, { rows: { posts: 24_000 } })("/users?_embed=posts");
  expect([several.body.length, linkTo("next", several)]).toEqual([2, "/users?_embed=posts&_start=2&_end=6"]);
  const one = await clientOf(BLOG, { rows: { users: 1, posts: 12_000 } })("/users/1?_embed=posts");
  expect([one.body.posts.length, linkTo("next", one)]).toEqual([9999, "/users/1/posts?_start=9999&_end=12000"]);
});

describe("bad requests", () => {
  test.each(
    [
      ["x".repeat(10 * 2 ** 20 + 1), 413],
      ["[".repeat(100_000), 400],
      ['{"a": 1,}', 400],
      ["[1]", 400],
      ['{"id": {}}', 400],
    ].map(([body, status]) => [status, body.length, body]),
  )("get %i for a body of %i characters", async (status, _, body) => {
    expect((await clientOf(BLOG)("POST /users", body)).status).toBe(status);
  });

  test("writes stop at 256 MB, and go on after a deletion", { tags: "long" }, async () => {
    const call = clientOf(BLOG);
    const body = JSON.stringify({ text: "x".repeat(9 * 2 ** 20) });
    let stored = 0;
    while ((await call("POST /users", body)).status === 201 && stored < 40) stored += 1;
    expect([stored, (await call("POST /users", body)).status]).toEqual([28, 507]);
    await call("DELETE /users/7");
    expect((await call("POST /users", body)).status).toBe(201);
  });

  test("`__proto__` is a key like any other", async () => {
    const call = clientOf(BLOG);
    await call("POST /users", '{"id": "__proto__", "__proto__": {"a": 1}, "toString": 1}');
    await call("PATCH /users/__proto__", '{"name": "P"}');
    expect((await call("/users?__proto__.a=1&_sort=toString")).text).toBe(
      '[{"id":"__proto__","__proto__":{"a":1},"toString":1,"name":"P"}]',
    );
    expect((await call("/users/1?_embed=__proto__")).text).toContain('"__proto__":[]');
    expect({}.a).toBeUndefined();
  });

  test("`_like` cannot backtrack, and a wrong pattern is refused", async () => {
    const call = clientOf(BLOG);
    await call("POST /users", { name: `${"a".repeat(5000)}!` });
    expect(await call.get("/users?name_like=^(a%2B)%2B$")).toEqual([]);
    expect((await call("/users?name_like=(")).status).toBe(400);
  });

  test("a request's text stays text in headers", async () => {
    const call = clientOf(BLOG);
    expect((await call("POST /users", { id: "a\r\nx: é" })).headers.location).toBe(
      "http://localhost/users/a%0D%0Ax%3A%20%C3%A9",
    );
    expect((await call("/users/%0D%0Aé")).headers["x-mock-error"]).toMatch(/^[ -~]+$/);
    expect((await call("/users/%ff")).status).toBe(400);
  });

  test("a read-only mock refuses writes", async () => {
    expect((await clientOf(BLOG, { readOnly: true })("DELETE /users/1")).status).toBe(403);
  });
});

describe("rules as routes", () => {
  const config = { ...BLOG, variables: { rate: 2 }, definitions: { double: { "*": [{ var: "n" }, 2] } } };
  const routes = {
    "POST /quotes/{id}": {
      id: { var: "params.id" },
      total: { "gen.use": ["double", { n: { "*": [{ var: "body.n" }, { var: "rate" }] } }] },
      asked: [{ var: "query.a" }, { var: "headers.x-user" }],
    },
    "GET /users/{id}": { "date.format": ["now", "%Y"] },
  };

  test("read the request, and the config's variables and definitions", async () => {
    const call = clientOf(config, { routes, missingVariables: "strict" });
    expect((await call("POST /quotes/7?a=b", { n: 3 }, { "X-User": "u" })).body).toEqual({
      id: "7",
      total: 12,
      asked: ["b", "u"],
    });
    expect(await call("POST /quotes/7", {})).toMatchObject({ status: 400, body: { code: "VariableNotFound" } });
  });

  test("win over the source's, and read the clock unless `now` is given", async () => {
    expect(await clientOf(config, { routes }).get("/users/1")).toBe(String(new Date().getUTCFullYear()));
    expect(await clientOf(config, { routes, now: "2001-01-01" }).get("/users/1")).toBe("2001");
  });

  test.each([
    [{ "/quotes": 1 }, "InvalidConfig", /a method and a path/],
    [{ "GET /a": { var: "bdy.n" } }, "VariableNotFound", /`GET \/a`.*did you mean `body`/],
  ])("a mistake in %j is found at the start", (wrong, code, message) => {
    expect(() => mock(config, { routes: wrong })).toThrow(failure(code, message));
  });
});
