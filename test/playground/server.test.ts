import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { MAIN, startPlayground } from "./command.js";

let server;
beforeAll(async () => void (server = await startPlayground("--port", "0")));
afterAll(() => server.stop());

/** Unlike `fetch`, this sends the path as it is written. */
async function statusOf(path, method = "GET") {
  const [response] = await once(request(server.url, { path, method }).end(), "response");
  response.resume();
  return response.statusCode;
}

const run = (...flags) => spawnSync(process.execPath, [MAIN, "playground", ...flags], { encoding: "utf8" });

test("prints an address on 127.0.0.1, where the page is", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(`${server.url}?any`)).text()).toContain("<title>fakelogic playground</title>");
});

test.each(["", "worker.js"])("sends /%s with a policy that allows only its own scripts", async (path) => {
  const { headers } = await fetch(server.url + path, { method: "HEAD" });
  expect(headers.get("content-security-policy")).toContain("default-src 'none'; script-src 'self';");
});

test.each(["/../config.schema.json", "/%2e%2e/config.schema.json", "/..\\config.schema.json", "/%", "//", "/none.js"])(
  "has nothing at %s",
  async (path) => expect(await statusOf(path)).toBe(404),
);

test("refuses to be written to", async () => {
  expect(await statusOf("/index.html", "PUT")).toBe(405);
});

test("ships the licences of what it bundles", async () => {
  const text = await (await fetch(`${server.url}licences.txt`)).text();
  for (const name of ["@codemirror/view", "@faker-js/faker", "json-logic-js", "seedrandom"])
    expect(text).toMatch(new RegExp(`^${name} [\\d.]+\\n[^=]+Permission is hereby granted`, "m"));
});

test("fails with a code when the given port is in use", () => {
  const { status, stderr } = run("--port", new URL(server.url).port);
  expect(stderr).toMatch(/^error EADDRINUSE: .*--port/);
  expect(status).toBe(1);
});

test("takes a free port when the usual one is in use", async () => {
  const first = await startPlayground();
  onTestFinished(first.stop);
  const second = await startPlayground();
  onTestFinished(second.stop);
  expect(second.url).not.toBe(first.url);
  expect((await fetch(second.url)).status).toBe(200);
});

test("takes a port out of range for wrong usage", () => {
  expect(run("--port", "65536").status).toBe(2);
});
