// The command starts from a linked script and a compile cache, or with a plugin from the ES modules.
import { chownSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { compile, generate, stringify } from "../../src/index.js";
import { COMMAND, folderWith, output, ROOT } from "../support/command.js";

const LIBRARY = pathToFileURL(join(ROOT, "dist/index.js"));
// The type `profession` asks whether a locale's data is that of English, of which there may be two copies.
const CONFIG = { schema: { name: { fake: "name" }, job: { fake: "profession" }, home: { fake: "address" } } };
const LOCALE = "en_GB";
const RECORD = `${stringify(generate(CONFIG, { seed: 1, locale: LOCALE }))}\n`;

function expectRecord(variables) {
  const env = { ...process.env, NODE_DISABLE_COMPILE_CACHE: "", ...variables };
  expect(output(CONFIG, ["--locale", LOCALE], { env })).toBe(RECORD);
}

describe("the compile cache", () => {
  function filled() {
    const folder = folderWith();
    expectRecord({ XDG_CACHE_HOME: folder });
    const names = readdirSync(join(folder, "fakelogic"));
    expect(names).toHaveLength(1);
    return [{ XDG_CACHE_HOME: folder }, join(folder, "fakelogic", names[0])];
  }

  test("is written once, and accepted from then on", () => {
    const [variables, file] = filled();
    const { ino } = statSync(file);
    expectRecord(variables);
    expect(statSync(file).ino).toBe(ino);
  });

  test.each([
    ["of another build", (bytes) => bytes.fill("x", bytes.length - 16, bytes.length - 8)],
    ["that is damaged", (bytes) => bytes.fill(0, 50_000, 54_000)],
    ["of another V8", (bytes) => bytes.fill(0, 4, 8)],
    ["that is cut short", (bytes) => bytes.subarray(0, 10)],
  ])("replaces a file %s", { tags: "long" }, (_, spoil) => {
    const [variables, file] = filled();
    const spoilt = spoil(readFileSync(file));
    writeFileSync(file, spoilt);
    expectRecord(variables);
    expect(readFileSync(file).equals(spoilt)).toBe(false);
  });

  test("is done without where it is turned off, or has no place", { tags: "long" }, () => {
    const folder = folderWith({ file: "" });
    expectRecord({ XDG_CACHE_HOME: folder, NODE_DISABLE_COMPILE_CACHE: "1" });
    expectRecord({ XDG_CACHE_HOME: join(folder, "file") });
    expectRecord({ XDG_CACHE_HOME: join(folder, "no home/.cache") });
    expect(readdirSync(folder)).toEqual(["file"]);
  });

  test.runIf(process.geteuid?.() === 0)(
    "runs no other user's file, and is not written in another's folder",
    { tags: "long" },
    () => {
      const [variables, file] = filled();
      chownSync(file, 1234, 1234);
      expectRecord(variables);
      expect(statSync(file).uid).toBe(0);
      const home = folderWith();
      chownSync(home, 1234, 1234);
      expectRecord({ XDG_CACHE_HOME: join(home, ".cache") });
      expect(existsSync(join(home, ".cache"))).toBe(false);
    },
  );
});

test("workers without a plugin write the library's records", () => {
  const records = compile(CONFIG, { seed: 1, locale: LOCALE }).generateBatch(6000);
  expect(output(CONFIG, ["--locale", LOCALE, "-n", "6000", "--workers", "2"])).toBe(`${stringify(records)}\n`);
});

test("a locale that is preloaded changes nothing", () => {
  expectRecord({ NODE_OPTIONS: `--import ${new URL(`parts/locales/${LOCALE}.js`, LIBRARY)}` });
});

test.each([[["--plugin", "p.mjs"]], [["--plugin=p.mjs"]]])(
  "with %j, the plugin imports the command's classes",
  (args) => {
    const plugin = `
    import { FakelogicError } from "${LIBRARY}";
    let kept;
    export const fakes = { keep: ({ faker }) => ((kept = faker), 1) };
    export const operators = {
      isShared() {
        try {
          kept.number.int();
        } catch (error) {
          return error.constructor === FakelogicError;
        }
      },
    };`;
    const cwd = folderWith({ "p.mjs": plugin });
    expect(output({ schema: [{ fake: "keep" }, { isShared: [] }] }, args, { cwd })).toBe("[1,true]\n");
  },
);

test("the CommonJS form, which parses English on demand, has faker's own data", () => {
  const fakes = { data: ({ faker }) => JSON.stringify(faker.rawDefinitions) };
  const [lazy, plain] = [createRequire(COMMAND)("./cjs/index.cjs").generate, generate].map((generate) =>
    generate({ schema: { fake: "data" } }, { seed: 1, fakes }),
  );
  expect(lazy).toContain("Aeroflot");
  expect(lazy).toBe(plain);
});
