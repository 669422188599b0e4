import { expect } from "vitest";
import { browserTest } from "./browser.js";
import { fakelogic } from "./command.js";

const test = browserTest();

test("the output follows the typing", async ({ user }) => {
  await user.field("Count").fill("");
  await user.write('{"schema": {"sum": {"+": [1, 2]}}}');
  expect(JSON.parse(await user.copy())).toEqual({ sum: 3 });
  for (let step = 0; step < 4; step += 1) await user.editor.press("ArrowLeft");
  await user.page.keyboard.type("0");
  await expect.poll(() => user.field("Generated data").textContent()).toContain('"sum": 21');
});

test("errors and warnings are underlined at their lines, until they are mended", async ({ user }) => {
  await user.write('{"schema": {\n"a": {"fkae": ["name"]},\n"b": {"fake": ["frist_name"]}\n}}');
  await user.settle();
  const lines = user.editor.locator(".cm-line");
  expect((await lines.nth(1).locator(".cm-lintRange-warning").allTextContents()).join("")).toContain("fkae");
  expect((await lines.nth(2).locator(".cm-lintRange-error").allTextContents()).join("")).toBe(
    '{"fake": ["frist_name"]}',
  );
  expect(await user.button("Copy").isDisabled()).toBe(true);

  await user.page.getByRole("button", { name: /^Line 3 error FakeOperatorError.*did you mean first_name/ }).click();
  expect(await user.editor.locator(".cm-activeLine").textContent()).toContain("frist_name");

  await user.write({ schema: 1 });
  await user.settle();
  expect(await user.page.locator(".cm-lintRange, #problems li").count()).toBe(0);
});

test.for([
  ["a syntax error", '{"schema":\n[1 2]}', "Line 2 error ConfigParse"],
  ["an error met while generating", '{"schema": {\n\n"a": {"var": "nowhere"}}}', "Line 3 error VariableNotFound"],
  ["nesting past the limit", "[".repeat(20_000), "LimitExceeded"],
])("%s is listed", async ([, source, expected], { user }) => {
  await user.write(source);
  await user.settle();
  expect(await user.field("Problems").textContent()).toContain(expected);
});

test("a bad count is explained", async ({ user }) => {
  await user.field("Count").fill("many");
  await user.settle();
  expect(await user.field("Problems").textContent()).toContain("The count is a whole number");
});

test.for([
  ['{"schema": {"fake": [', '"first_n', '{"schema": {"fake": ["first_name"'],
  ['{"schema": {"fake": [', "first_n", '{"schema": {"fake": ["first_name"'],
  ['{"schema": {"a": ', '{"gen.wei', '{"schema": {"a": {"gen.weighted"}'],
  ['{"variables": {"login": 1}, "schema": {"var": ', '"lo', '{"variables": {"login": 1}, "schema": {"var": "login"'],
  ['{"$format": "jgd/v1", "a": ', '"${name.firstN', '{"$format": "jgd/v1", "a": "${name.firstName}"'],
])("after %s, %s is completed", async ([start, typed, expected], { user }) => {
  await user.write(start);
  await user.page.keyboard.type(typed);
  await user.page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) li").first().click();
  expect(await user.source()).toBe(expected);
});

test("Enter between brackets opens an indented line", async ({ user }) => {
  await user.write('  "a": ');
  await user.page.keyboard.type("[{\n1");
  expect(await user.source()).toBe('  "a": [{\n    1\n  }]');
});

test("undo brings back the text that an example replaced", async ({ user }) => {
  await user.write({ schema: "mine" });
  await user.field("Example").selectOption("store.json");
  await user.editor.press("ControlOrMeta+z");
  expect(await user.source()).toBe('{"schema":"mine"}');
});

test("a JGD file has its translation beside it, which can be edited in its place", async ({ user }) => {
  const translationTab = user.page.getByRole("tab", { name: "Translation" });
  expect(await translationTab.isVisible()).toBe(false);
  await user.field("Example").selectOption("blog.jgd");
  const data = await user.copy();
  await user.openTab("Translation");
  expect(await user.field("Translated config").textContent()).toContain('"gen.ref": ["authors.id"]');
  expect(await user.copy()).toBe(fakelogic(["translate", "docs/examples/blog.jgd"]));

  await user.button("Edit as a config").click();
  expect(await user.copy()).toBe(data);
  expect(await translationTab.isVisible()).toBe(false);
});

test("the catalog is searched, and has samples in the chosen locale", async ({ user }) => {
  await user.openTab("Catalog");
  const samples = user.field("Fake types").locator("samp");
  await user.field("Search the catalog").fill("iban");
  await expect.poll(() => samples.first().textContent()).toMatch(/^"DE\d{20}"$/);
  await user.field("Search the catalog").fill("last name");
  await user.field("Locale").selectOption("ru");
  await expect.poll(() => samples.first().textContent()).toMatch(/\p{Script=Cyrillic}/u);
  await user.field("Search the catalog").fill("no such thing");
  expect(await samples.count()).toBe(0);
});

test("the keyboard passes through the editor and moves between the tabs", async ({ user }) => {
  const focused = () => user.page.evaluate(() => document.activeElement.textContent);
  await user.editor.press("Tab");
  expect(await focused()).toBe("Output");
  await user.page.keyboard.press("ArrowLeft");
  expect(await focused()).toBe("Catalog");
  expect(await user.field("Search the catalog").isVisible()).toBe(true);
});

test("a narrow window needs no sideways scrolling", async ({ user }) => {
  await user.page.setViewportSize({ width: 340, height: 700 });
  await user.field("Example").selectOption("blog.jgd");
  await user.openTab("Rows");
  expect(await user.page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

test("a link carries the config and the controls", async ({ user }) => {
  const source = '// Grüße, 世界 & #\n{"schema": {"name": {"fake": ["name"]}, "at": {"fake": ["datetime"]}}}';
  await user.write(source);
  await user.field("Locale").selectOption("fr");
  await user.field("Count").fill("4");
  await user.field("Format").selectOption("sql");
  await user.field("Dialect").selectOption("sqlite");
  await user.field("Create tables").check();
  const data = await user.copy();
  const link = await user.copy("Copy link");
  expect(link.startsWith(`${user.url}#`)).toBe(true);

  await user.page.goto("about:blank");
  await user.visit(link);
  expect(await user.source()).toBe(source);
  expect(await user.field("Dialect").inputValue()).toBe("sqlite");
  expect(await user.copy()).toBe(data);
});

test("a damaged link says so, and leaves a page that works", async ({ user }) => {
  const link = await user.copy("Copy link");
  await user.page.goto("about:blank");
  await user.visit(link.slice(0, -20));
  expect(await user.page.getByRole("alert").textContent()).toContain("damaged");
  expect(JSON.parse(await user.copy())).toHaveLength(10);
});

test("an OpenAPI document gives the component that is picked", async ({ user }) => {
  const bytesOf = (name) =>
    fakelogic(["docs/examples/books-api.json", "--component", name, "--seed", "1", "-n", "3", "--pretty"]);
  expect(await user.field("Component").isVisible()).toBe(false);
  await user.field("Example").selectOption("books-api.json");
  await user.field("Seed").fill("1");
  expect(await user.copy()).toBe(bytesOf("Book"));
  await user.field("Component").selectOption("Author");
  expect(await user.copy()).toBe(bytesOf("Author"));
});

test("a hint is listed, and stops nothing", async ({ user }) => {
  await user.write({ schema: { "gen.mask": ["email", { fake: "email" }] } });
  expect(await user.copy()).toContain("@example.");
  expect(await user.page.locator("#problems .hint").textContent()).toContain("the same text in every record");
});
