import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { expect } from "vitest";
import { browserTest } from "./browser.js";
import { fakelogic } from "./command.js";

const SUB_PATH = "/tools/fakelogic/";
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** A plain file server, which sends no policy. So here the worker compiles hot configs. */
async function startStaticHost() {
  const names = readdirSync("dist/playground");
  const server = createServer(({ url }, response) => {
    const name = url === SUB_PATH ? "index.html" : names.find((file) => url === SUB_PATH + file);
    if (!name) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": MEDIA_TYPES[extname(name)] ?? "text/plain" });
    response.end(readFileSync(`dist/playground/${name}`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, stop: () => server.close() };
}

const test = browserTest(startStaticHost);

test("the files work under a sub-path of any static host, and ask for nothing outside it", async ({ user }) => {
  await user.field("Seed").fill("1");
  await user.field("Count").fill("500");
  await user.field("Locale").selectOption("de");
  await user.field("Indent").uncheck();
  const flags = ["--seed", "1", "-n", "500", "--locale", "de"];
  expect((await user.download()).text).toBe(fakelogic(["docs/examples/users.json", ...flags]));
  expect(user.requests).toContain(`${user.url}worker.js`);
});
