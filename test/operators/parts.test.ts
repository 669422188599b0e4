import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { PARTS } from "../../operators/parts/table.js";
import { FakelogicError, generate } from "../../src/index.js";
import { ROOT, run } from "../support/command.js";

const SPLIT = { split: ["ab-12", "(?P<word>[a-z]+)"] };
const NAME = { schema: { fake: "name" } };

/** The `result` of a program that is bundled, and run with nothing of Node.js. */
function bundled(contents) {
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false }).outputFiles;
  const context = { TextEncoder, TextDecoder, result: undefined };
  runInNewContext(text, context);
  return context.result;
}

test("the table lists every part's module, under its name", async () => {
  const files = readdirSync(join(ROOT, "operators/parts/modules"));
  expect(Object.keys(PARTS).sort()).toEqual(files.map((file) => file.replace(/\.ts$/, "")).sort());
  for (const [name, load] of Object.entries(PARTS))
    expect(await load()).toBe(await import(`../../operators/parts/modules/${name}.ts`));
});

test.each(["json-logic", "compiled"])("`try` does not catch a missing part on the %s engine", (engine) => {
  const errors = bundled(`
    import { generate } from "./dist/index.js";
    globalThis.result = ${JSON.stringify([SPLIT, { fake: ["name", { var: "locale" }] }])}.map((rule) => {
      try {
        return generate({ schema: { try: [rule, 0] } }, { seed: 1, logic: "community", engine: "${engine}", data: { locale: "de-AT" } });
      } catch (error) {
        return error;
      }
    });`);
  expect(errors).toMatchObject([
    { code: "InvalidConfig", message: expect.stringContaining('import "fakelogic/regex";') },
    { code: "InvalidConfig", message: expect.stringContaining('import "fakelogic/locales/de_AT";') },
  ]);
});

test("the playground fetches the parts that a task throws for or reports", { tags: "long" }, async () => {
  const results = await bundled(`
    import { check, generate } from "./src/index.ts";
    import { withParts } from "./src/playground/worker/parts.ts";
    globalThis.result = Promise.all([
      withParts(() => generate(${JSON.stringify({ schema: SPLIT })}, { seed: 1, logic: "community" })),
      withParts(() => check({ schema: [{ fake: ["name", "ja"] }, { fake: ["name", "fr"] }] }, { seed: 1 })),
      withParts(() => generate({ schema: { fake: "nmae" } }, { seed: 1 })).catch((error) => error.code),
    ]);`);
  expect(results).toEqual([{ word: "ab" }, [], "FakeOperatorError"]);
});

test("a part that one form of the package registers is seen by the other", { tags: "long" }, () => {
  const names = bundled(`
    import "./dist/cjs/parts/locales/de.cjs";
    import "./dist/parts/locales/ja.js";
    import * as imported from "./dist/index.js";
    globalThis.result = [[imported, "de"], [require("./dist/cjs/index.cjs"), "ja"]].map(([{ generate }, locale]) =>
      generate(${JSON.stringify(NAME)}, { seed: 1, locale }));`);
  expect(names).toEqual(["de", "ja"].map((locale) => generate(NAME, { seed: 1, locale })));
});

test("Node.js loads no part until it is used", () => {
  const script = `
    const { generate } = require("fakelogic");
    const parts = () => Object.keys(require.cache).flatMap((path) => /dist.parts.(.*)\\.js$/.exec(path)?.[1] ?? []);
    const before = parts();
    console.log(JSON.stringify([before, generate(${JSON.stringify({ schema: SPLIT })}, { logic: "community" }), parts()]));`;
  const { stdout } = run(process.execPath, ["-e", script], { cwd: ROOT });
  expect(JSON.parse(stdout)).toEqual([[], { word: "ab" }, ["regex"]]);
});

test("`instanceof FakelogicError` holds across copies, and for nothing else", async () => {
  const { FakelogicError: Copy } = await import("../../dist/index.js");
  class Special extends FakelogicError {}
  const [ours, theirs, special] = [FakelogicError, Copy, Special].map((Class) => new Class("InvalidConfig", "no"));
  expect(Copy).not.toBe(FakelogicError);
  expect([theirs instanceof FakelogicError, ours instanceof Copy, special instanceof Copy]).toEqual([true, true, true]);
  expect([special instanceof Special, ours instanceof Special]).toEqual([true, false]);
  expect([null, undefined, "a", new Error("a"), { ...ours }].filter((value) => value instanceof Copy)).toEqual([]);
});
