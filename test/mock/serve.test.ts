import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fakelogic, folderWith } from "../support/command.js";
import { serve } from "../support/server.js";
import { integer, json, object } from "./api.js";
import { BLOG } from "./blog.js";

const read = async (url, init) => (await fetch(url, init)).json();

test("the command serves on loopback, takes its flags, and logs a line a request", async () => {
  const folder = folderWith({ "blog.json": BLOG, "o.yaml": "routes:\n  GET /two: {'+': [1, 1]}\n" });
  const server = await serve(
    ["blog.json", "--rows", "users=1e9", "--options", "o.yaml", "--read-only", "--delay", "1"],
    folder,
  );
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect([(await read(`${server.url}/users/999999999`)).id, await read(`${server.url}/two`)]).toEqual([999_999_999, 2]);
  expect((await fetch(`${server.url}/users`, { method: "POST", body: "x".repeat(11e6) })).status).toBe(413);
  expect((await fetch(`${server.url}/users`, { method: "POST", body: "{}" })).status).toBe(403);
  await fetch(`${server.url}/users/%1B[2J%0A`);
  await expect.poll(() => server.log.split("\n").length).toBe(7);
  expect(server.log).toContain("GET /two 200\n");
  expect(server.log).not.toContain("\x1b");
});

test("pages on loopback and of named origins may use it, and no others", async () => {
  const { url } = await serve(
    ["blog.json", "-q", "--cors", "https://app.example.com/"],
    folderWith({ "blog.json": BLOG }),
  );
  const from = (origin) => fetch(`${url}/users?_page=1`, { headers: { origin } });
  for (const origin of ["http://localhost:5173", "https://app.example.com"]) {
    const { headers } = await from(origin);
    expect([headers.get("access-control-allow-origin"), headers.get("access-control-expose-headers")]).toEqual([
      origin,
      expect.stringContaining("x-total-count"),
    ]);
  }
  for (const origin of ["https://example.org", "null", "http://localhost.example.org"])
    expect((await from(origin)).status).toBe(403);
  const [response] = await once(get(`${url}/users`, { headers: { host: "example.org" } }), "response");
  expect(response.resume().statusCode).toBe(403);
});

test("it reads the files that a document refers to, and again when they change", async () => {
  const gives = (name) => ({ get: { responses: { 200: json({ $ref: name }) } } });
  const folder = folderWith({
    "api.json": { openapi: "3.1.0", paths: { "/a": gives("parts/a.json"), "/b": gives("missing.json") } },
    "parts/a.json": object({ n: { $ref: "../n.json" } }),
    "n.json": { const: 1 },
  });
  const server = await serve(["api.json", "--watch"], folder);
  expect([await read(`${server.url}/a`), (await read(`${server.url}/b`)).message]).toEqual([
    { n: 1 },
    expect.stringContaining("missing.json"),
  ]);
  writeFileSync(join(folder, "n.json"), "{ broken");
  await expect.poll(() => server.log, { timeout: 20_000 }).toContain("goes on as it was");
  expect(await read(`${server.url}/a`)).toEqual({ n: 1 });
  writeFileSync(join(folder, "n.json"), JSON.stringify({ ...integer, const: 2 }));
  await expect.poll(() => read(`${server.url}/a`), { timeout: 20_000 }).toEqual({ n: 2 });
});

test("a port in use, and a mistake in a route, stop it with the cause", { tags: "long" }, async () => {
  const cwd = folderWith({ "blog.json": BLOG, "o.yaml": "routes:\n  GET /a: {fake: nam}\n" });
  const { url } = await serve(["blog.json"], cwd);
  expect(fakelogic(["serve", "blog.json", "--port", new URL(url).port], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error EADDRINUSE/),
  });
  expect(fakelogic(["serve", "blog.json", "--options", "o.yaml"], { cwd }).stderr).toMatch(
    /^o.yaml:2:.*did you mean `name`/,
  );
});
