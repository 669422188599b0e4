import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test as plainTest } from "vitest";
import { startPlayground } from "./command.js";

export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
  return path;
}

/** What a user does on the page. */
function userOf(page) {
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const editor = page.getByRole("textbox", { name: "Config, schema or JGD file" });
  const settle = () => page.locator('#result[aria-busy="false"]').waitFor();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  return {
    page,
    field,
    button,
    editor,
    settle,
    status: () => page.getByRole("status").textContent(),
    source: async () => (await editor.locator(".cm-line").allTextContents()).join("\n"),
    async visit(url) {
      await page.goto(url);
      await settle();
    },
    async write(source) {
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(typeof source === "string" ? source : JSON.stringify(source));
    },
    async openTab(name) {
      await page.getByRole("tab", { name }).click();
      await settle();
    },
    async copy(name = "Copy") {
      await settle();
      await page.getByRole("status").evaluate((status) => status.replaceChildren());
      await button(name).click();
      await page.getByRole("status").getByText("Copied").waitFor();
      return clipboard();
    },
    async download() {
      const [download] = await Promise.all([page.waitForEvent("download"), button("Download").click()]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
    },
  };
}

/** A `test` that gets a user on a fresh page, and that fails if the page throws or asks anything of another origin. */
export function browserTest(startServer = () => startPlayground("--port", "0")) {
  let server;
  let browser;
  beforeAll(async () => {
    server = await startServer();
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  return plainTest.extend({
    // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
    async user({}, use) {
      const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
      const requests = [];
      const errors = [];
      context.on("request", (request) => requests.push(request.url()));
      context.on("weberror", (error) => errors.push(error.error().message));
      const user = { ...userOf(await context.newPage()), requests, url: server.url };
      await user.visit(server.url);
      await use(user);
      await context.close();
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !url.startsWith(server.url) && !/^(data|blob):/.test(url))).toEqual([]);
    },
  });
}
