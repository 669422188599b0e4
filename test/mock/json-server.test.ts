import { once } from "node:events";
import fc from "fast-check";
import jsonServer from "json-server";
import { afterAll, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";
import { BLOG } from "./blog.js";
import { clientOf } from "./client.js";

const router = jsonServer.router(generate(BLOG, { seed: 1 }));
const server = jsonServer.create().use(router).listen(0, "127.0.0.1");
await once(server, "listening");
const origin = `http://127.0.0.1:${server.address().port}`;
afterAll(() => server.close());

const one = fc.constantFrom;
const id = fc.integer({ min: 0, max: 16 });
const table = one("users", "posts");
const column = one("id", "name", "age", "userId", "isDraft", "address.city", "tags", "tags[0]", "nothing");
const value = one("1", "3", "20", "true", "a", "a,b", "M", "", "Ann");
const parameter = fc.oneof(
  fc.tuple(one("_page", "_limit", "_start", "_end"), one("0", "1", "2", "3", "5", "40", "-2", "x", "")),
  fc.tuple(one("_sort"), fc.array(column, { minLength: 1, maxLength: 2 }).map(String)),
  fc.tuple(one("_order"), one("asc", "desc", "DESC,asc")),
  fc.tuple(one("q"), value),
  fc.tuple(one("name_like", "address.city_like"), one("^a", "e$", "[nr]i|o")),
  fc.tuple(
    fc.tuple(column, one("", "_gte", "_lte", "_ne")).map((parts) => parts.join("")),
    value,
  ),
);
// json-server reads `tags[0]` as a list, and makes no sense of a repeated `_sort` or `q`.
const query = fc
  .uniqueArray(
    parameter.filter(([name]) => !name.includes("[")),
    { maxLength: 4, selector: ([name]) => (/^(_|q$)/.test(name) ? name : {}) },
  )
  .map((pairs) => `${new URLSearchParams(pairs)}`);
const sent = fc.record(
  { name: one("Ann", "Bo", 7), age: one(20, null), extra: one([1], { a: 1 }) },
  { requiredKeys: [] },
);
const request = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(table, query).map(([name, text]) => [`GET /${name}?${text}`]) },
  fc.tuple(table, id).map(([name, key]) => [`GET /${name}/${key}`]),
  fc
    .tuple(
      id,
      query.filter((text) => !text.includes("userId=")),
    )
    .map(([key, text]) => [`GET /users/${key}/posts?${text}`]),
  fc
    .tuple(
      one("/users?_embed=posts&", "/users/2?_embed=posts&_embed=no&", "/posts?_expand=user&", "/posts/3?_expand=user&"),
      query,
    )
    .map((parts) => [`GET ${parts.join("")}`]),
  sent.map((body) => ["POST /users", body]),
  fc
    .tuple(one("PUT", "PATCH"), id, sent)
    .map(([method, key, body]) => [`${method} /users/${key}`, { ...body, id: 99 }]),
  fc.tuple(id, sent).map(([key, body]) => [`PATCH /posts/${key}`, body]),
  sent.map((body) => ["POST /posts", { ...body, userId: 1 }]),
  fc.tuple(table, fc.integer({ min: 2, max: 16 })).map(([name, key]) => [`DELETE /${name}/${key}`]),
  fc.tuple(one("POST", "PUT", "PATCH"), sent).map(([method, body]) => [`${method} /profile`, body]),
  one(["GET /profile"], ["DELETE /users"], ["GET /nothing"]),
);

const pagesIn = (link) =>
  [...(link ?? "").matchAll(/_page=(\d+).*?rel="(\w+)"/g)].map(([, page, relation]) => [relation, page]);

test("requests get json-server's statuses, bodies, totals and links", async () => {
  const call = clientOf(BLOG);
  await fc.assert(
    fc.asyncProperty(fc.array(request, { minLength: 5, maxLength: 15 }), async (requests) => {
      call.reset();
      router.db.setState(generate(BLOG, { seed: 1 }));
      for (const [route, body] of requests) {
        const [method, path] = route.split(" ");
        const theirs = await fetch(origin + path, {
          method,
          body: JSON.stringify(body),
          headers: { "content-type": "application/json" },
        });
        const ours = await call(route, body);
        expect([ours.status, ours.body], route).toEqual([theirs.status, await theirs.json()]);
        expect(ours.headers["x-total-count"] ?? null, route).toBe(theirs.headers.get("x-total-count"));
        if (/_page=[1-9].*&_limit=[1-9]|_page=[1-9]$/.test(path) && !path.includes("=-"))
          expect(pagesIn(ours.headers.link), route).toEqual(pagesIn(theirs.headers.get("link")));
      }
    }),
    runs(600),
  );
});
