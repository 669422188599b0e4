import { expect } from "vitest";
import { listTypes } from "../../operators/fake/listing.js";
import { browserTest } from "./browser.js";
import { fakelogic } from "./command.js";

const test = browserTest();
const USERS = "docs/examples/users.json";
const STORE = "docs/examples/store.json";

/** Each row takes millions of steps and writes a few bytes, so its preview is far from ever ending. */
const SLOW = {
  schema: {
    "gen.repeat": [1e9, { "list.length": [{ "gen.repeat": [500_000, { fake: ["u8"] }] }] }],
  },
};

test.for(["users.json", "payment.json", "store.json", "shop.json", "blog.jgd"])(
  "%s has no problems, and gives the command's bytes",
  async (file, { user }) => {
    await user.field("Example").selectOption(file);
    await user.field("Seed").fill("42");
    const count = await user.field("Count").inputValue();
    const flags = ["--seed", "42", "--pretty", "--strict", ...(count ? ["-n", count] : [])];
    expect(await user.copy()).toBe(fakelogic([`docs/examples/${file}`, ...flags]));
    expect(await user.page.locator("#problems li").count()).toBe(0);
  },
);

test("the fake types give the command's bytes", async ({ user }) => {
  const types = listTypes();
  const schema = Object.fromEntries(types.map(({ names, call }) => [names[0], { fake: call }]));
  const source = JSON.stringify({ metadata: { seed: 1 }, schema });
  await user.write(source);
  await user.field("Count").fill("200");
  await user.settle();
  const lines = (await user.download()).text.split("\n");
  const expected = fakelogic(["-", "-n", "200", "-p"], source).split("\n");
  expect(lines.flatMap((line, at) => (line === expected[at] ? [] : [[line, expected[at]]]))).toEqual([]);
  expect(lines).toHaveLength(expected.length);
});

test("the logic control picks the dialect, and an unknown operator is a problem before it runs", async ({ user }) => {
  await user.write('{"schema": {"if": [{"starts_with": ["Bob", "Al"]}, "allow", "deny"]}}');
  await user.settle();
  expect(await user.page.locator("#problems li").allTextContents()).toEqual([expect.stringContaining("starts_with")]);
  await user.field("Logic").selectOption("community");
  expect(JSON.parse(await user.copy())).toContain("deny");
});

test("the Explain tab shows the calls, also of a record that fails", async ({ user }) => {
  await user.write('{"schema": {"math.abs": {"str.upper": "x"}}}');
  await user.page.getByRole("tab", { name: "Explain" }).click();
  await user.settle();
  expect(await user.page.locator("#explanation").innerText()).toMatch(/math.abs failed.*\n\s+str.upper → "X"/);
});

test("a CSV download has every row, as the command writes them", async ({ user }) => {
  await user.field("Seed").fill("spring");
  await user.field("Count").fill("5e3");
  await user.field("Format").selectOption("csv");
  const text = fakelogic([USERS, "--seed", "spring", "-n", "5000", "-f", "csv"]);
  expect(await user.download()).toEqual({ name: "users.csv", text });
});

test("a set of tables is written whole as SQL, and by table as NDJSON", async ({ user }) => {
  await user.field("Example").selectOption("store.json");
  await user.field("Seed").fill("1");
  await user.field("Format").selectOption("sql");
  await user.field("Dialect").selectOption("sqlite");
  await user.field("Create tables").check();
  const sql = fakelogic([STORE, "--seed", "1", "-f", "sql", "--dialect", "sqlite", "--create-tables"]);
  expect(await user.download()).toEqual({ name: "store.sql", text: sql });

  await user.field("Format").selectOption("ndjson");
  await user.field("Table").selectOption("orders");
  const text = fakelogic([STORE, "--seed", "1", "-f", "ndjson", "--table", "orders"]);
  expect(await user.download()).toEqual({ name: "orders.ndjson", text });
});

test("a run without a seed shows what repeats it", async ({ user }) => {
  const [, seed, now] = /seed (\S+) · now (\S+)/.exec(await user.status());
  expect((await user.download()).text).toBe(fakelogic([USERS, "-n", "10", "-p", "--seed", seed, "--now", now]));
});

test("a locale is fetched when it is chosen", async ({ user }) => {
  const isFetched = () => user.requests.some((url) => /\/ja-\w+\.js$/.test(url));
  await user.field("Seed").fill("1");
  expect(isFetched()).toBe(false);
  await user.field("Locale").selectOption("ja");
  expect(await user.copy()).toBe(fakelogic([USERS, "--seed", "1", "-n", "10", "-p", "--locale", "ja"]));
  expect(isFetched()).toBe(true);
});

test.for([
  {
    metadata: { seed: 1, locale: "de" },
    schema: [{ fake: ["city"] }, { fake: ["name", "fr_FR"] }, { fake: ["name", { cat: ["p", "l"] }] }],
  },
  { $format: "jgd/v1", version: "1", seed: 1, defaultLocale: "IT_IT", root: { fields: { a: "${name.name}" } } },
])("the locales that a source names or computes are fetched (%#)", async (source, { user }) => {
  await user.write(source);
  expect(await user.copy()).toBe(fakelogic(["-", "-n", "10", "-p"], JSON.stringify(source)));
});

test("a config that is hot generates where eval is forbidden", async ({ user }) => {
  // A timer's callback is subject to the policy, which code that the test itself runs is not.
  const attempt = () =>
    new Promise((resolve) =>
      setTimeout(() => {
        try {
          resolve(new Function("return 'allowed'")());
        } catch (error) {
          resolve(error.name);
        }
      }),
    );
  expect(await user.page.workers()[0].evaluate(attempt)).toBe("EvalError");

  await user.field("Seed").fill("1");
  await user.field("Count").fill("500");
  await user.field("Format").selectOption("ndjson");
  expect(await user.copy()).toBe(
    fakelogic([USERS, "--seed", "1", "-n", "500", "-f", "ndjson", "--engine", "compiled"]),
  );
});

test("the preview of a huge table is cut short, and says so", async ({ user }) => {
  await user.field("Seed").fill("1");
  await user.field("Count").fill("1e9");
  await user.field("Format").selectOption("ndjson");
  const text = await user.copy();
  expect(await user.status()).toContain("only the first");
  expect(await user.page.getByText("This preview is cut short").isVisible()).toBe(true);
  expect(text).toBe(fakelogic([USERS, "--seed", "1", "-f", "ndjson", "-n", String(text.split("\n").length - 1)]));

  await user.openTab("Rows");
  expect(await user.page.locator("caption").textContent()).toContain("the first 100 of 1,000,000,000 rows");
});

test("a download that is too large is refused", async ({ user }) => {
  await user.write({ schema: { "str.pad": ["", 1e6, "x"] } });
  await user.field("Count").fill("1e9");
  await user.settle();
  await user.button("Download").click();
  await expect.poll(user.status).toContain("at most 250 MB");
});

test("the rows of all tables are shown, or those of the one picked", async ({ user }) => {
  await user.field("Example").selectOption("store.json");
  await user.openTab("Rows");
  expect(await user.page.locator("caption strong").allTextContents()).toEqual(["customers", "products", "orders"]);
  await user.field("Table").selectOption("products");
  await user.settle();
  expect(await user.page.locator("th").allTextContents()).toEqual(["id", "sku", "name", "price"]);
  expect(await user.page.locator("tbody tr").count()).toBe(12);
});

test("fields that make no table leave the output as it is", async ({ user }) => {
  await user.write({ schema: { "a.b": 1, a: { b: 2, c: { fake: ["u8"] } } } });
  await user.openTab("Rows");
  expect(await user.page.getByRole("tabpanel", { name: "Rows" }).textContent()).toContain("Two fields would both be");
  expect(JSON.parse(await user.copy())[0]).toMatchObject({ "a.b": 1, a: { b: 2 } });
});

test("Stop ends a long run and its worker", async ({ user }) => {
  await user.field("Count").fill("");
  await user.settle();
  await user.write(SLOW);
  await expect.poll(user.status).toBe("Generating…");
  await user.button("Stop").click();
  expect(await user.status()).toContain("Stopped");
  await expect.poll(() => user.page.workers()).toHaveLength(0);
  await user.write({ schema: "again" });
  expect(await user.copy()).toBe('"again"\n');
});

test("typing supersedes a long run", async ({ user }) => {
  await user.field("Count").fill("");
  await user.settle();
  await user.write(SLOW);
  await expect.poll(user.status).toBe("Generating…");
  await user.write({ schema: "newer" });
  expect(await user.copy()).toBe('"newer"\n');
  await expect.poll(() => user.page.workers()).toHaveLength(1);
});

test("Stop ends a download", async ({ user }) => {
  await user.field("Count").fill("1e9");
  await user.settle();
  await user.button("Download").click();
  await expect.poll(() => user.page.workers()).toHaveLength(2);
  await user.button("Stop").click();
  await expect.poll(() => user.page.workers()).toHaveLength(1);
  expect(await user.status()).toContain("Stopped");
});

test("markup stays text in data, names and messages", async ({ user }) => {
  const markup = "<marquee>x</marquee>";
  const elements = user.page.locator("marquee");
  await user.write({ [markup]: 1, schema: { [markup]: { "gen.repeat": [1, { [markup]: markup }] } } });
  await user.settle();
  expect(await user.field("Generated data").textContent()).toContain(markup);
  expect(await user.field("Problems").textContent()).toContain(markup);
  await user.openTab("Rows");
  expect(await user.page.locator("caption strong, th, td").allTextContents()).toEqual([markup, markup, markup]);
  expect(await user.field("Table").textContent()).toContain(markup);
  expect(await elements.count()).toBe(0);
});
