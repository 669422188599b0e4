import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { API } from "../mock/api.js";
import { folderWith, ROOT } from "../support/command.js";
import { serve } from "../support/server.js";
import { findChromium } from "./browser.js";

async function emptyPage() {
  const site = createServer((_, response) => response.end("<!doctype html>")).listen(0, "127.0.0.1");
  await once(site, "listening");
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
  onTestFinished(() => browser.close().then(() => void site.close()));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${site.address().port}/`);
  return page;
}

test("a page of another origin writes to the server, and reads its headers", async () => {
  const { url } = await serve(["api.json", "-q"], folderWith({ "api.json": API }));
  const seen = await (
    await emptyPage()
  ).evaluate(async (api) => {
    const headers = { "content-type": "application/json", authorization: "Bearer x" };
    await fetch(`${api}/users/1`, { method: "PATCH", headers, body: '{"name": "Ann"}', credentials: "include" });
    const list = await fetch(`${api}/users`);
    return [(await list.json()).data[0].name, list.headers.get("x-total-count")];
  }, url);
  expect(seen).toEqual(["Ann", "25"]);
});

test("a bundled mock answers within the page", async () => {
  const contents = 'import "fakelogic/json-schema"; import { mock } from "fakelogic/mock"; globalThis.mock = mock;';
  const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
  const page = await emptyPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const user = await page.evaluate(
    async (api) => (await globalThis.mock(api).fetch(new Request("/users/3"))).json(),
    API,
  );
  expect(user.id).toBe(3);
});
