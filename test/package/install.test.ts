// The package as users get it. This needs the npm registry, and installs what is committed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import Ajv from "ajv";
import { build } from "esbuild";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { compile, stringify } from "../../src/index.js";
import { ROOT, run } from "../support/command.js";
import { succeed } from "./succeed.js";

const { scratch, clone, project, firstRun, packed } = inject("installed");
const readme = readFileSync(join(clone, "README.md"), "utf8");

test("the README's first command works in a fresh clone", () => {
  expect(firstRun).toContain(/```console\n.*\n([^`]+)/.exec(readme)[1]);
});

test("the tarball holds only what users need, and passes publint and are-the-types-wrong", () => {
  expect(packed.files.map(({ path }) => path).filter((path) => !/^(dist|docs)\//.test(path))).toEqual([
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  const tarball = join(scratch, packed.filename);
  expect(succeed(`npx publint run --strict "${tarball}"`, ROOT)).not.toMatch(/error|warning/i);
  const entries = "--include-entrypoints database mock regex locales/de";
  expect(succeed(`npx attw "${tarball}" ${entries}`, ROOT)).toContain("No problems found");
});

test("the links of the README and the manual work in node_modules", () => {
  const pages = packed.files.filter(({ path }) => path.endsWith(".md"));
  const targets = pages.flatMap(({ path }) => {
    const page = join(project, "node_modules/fakelogic", path);
    const prose = readFileSync(page, "utf8").replace(/```[^]*?```|`.*?`/g, "");
    return Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, target]) => join(dirname(page), target));
  });
  expect(targets).toContain(join(project, "node_modules/fakelogic/docs/library.md"));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

const CONFIG = { schema: { name: { fake: "name" }, id: { fake: "uuid" } } };
const CONSUMER = `
  import { check, compile, FakelogicError, generate, register, stringify, translateJgd } from "fakelogic";
  import type { Config, DataGenerator, Diagnostic, FakeContext, Json, Options } from "fakelogic";
  import "fakelogic/locales/de";
  import { load, type LoadResult } from "fakelogic/database";
  export const loaded: Promise<LoadResult> = load(compile("{}"), "a.db", { replace: true });
  export const typed: DataGenerator<{ id: string }> = compile<{ id: string }>("{}");
  // @ts-expect-error
  export const id: number = typed.generate().id;
  const options: Options = {
    seed: 1n,
    fakes: { sku: (context: FakeContext, prefix: string) => prefix + context.faker.string.alpha() },
    operators: { half: (price: number) => price / 2 },
  };
  const config: Config = translateJgd("{}", options);
  const generator: DataGenerator = compile(config, options);
  export const rows: Json[] = [...generator.rows({ limit: 1 }), generate(config, { data: { a: 1 } })];
  export const problems: Diagnostic[] = check(stringify(config));
  export const isLimit = (error: unknown): boolean => error instanceof FakelogicError && error.code === "LimitExceeded";
  register({ add_operation: () => undefined }, { seed: "a" });
  // @ts-expect-error
  compile(config, { engine: "fast" });`;

describe.each(["tarball", "git URL"])("installed from a %s", (kind) => {
  const cwd = join(scratch, kind.replace(" ", "-"));
  const expected = compile(CONFIG, { seed: 1, locale: "ja" }).generateBatch(20_000);
  const write = (name, content) => writeFileSync(join(cwd, name), content);

  beforeAll(() => {
    mkdirSync(cwd);
    write("package.json", '{"private": true}');
    write("a.json", stringify(CONFIG));
    succeed(
      `npm install --prefer-offline --no-audit "${kind === "tarball" ? join(scratch, packed.filename) : `git+file://${clone}`}"`,
      cwd,
    );
  });

  test("the command runs, with workers and another locale", () => {
    expect(JSON.parse(succeed("npx fakelogic a.json --seed 1 --locale ja -n 20000 --workers 2", cwd))).toEqual(
      expected,
    );
    expect(succeed("npx fakelogic --version", cwd).trim()).toBe(packed.version);
  });

  test("import and require give the same few names, and load only the locale in use", () => {
    write(
      "use.mjs",
      `
      import * as imported from "fakelogic";
      import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      const required = require("fakelogic");
      const record = required.generate(${stringify(CONFIG)}, { seed: 1, locale: "ja" });
      const locales = Object.keys(require.cache).flatMap((path) => /locales.(\\w+)\\.js$/.exec(path)?.[1] ?? []);
      console.log(JSON.stringify([Object.keys(imported), Object.keys(imported).every((name) => imported[name] === required[name]), record, locales]));`,
    );
    const { stdout, stderr } = run(process.execPath, ["use.mjs"], { cwd });
    const names = [
      "FakelogicError",
      "check",
      "compile",
      "compileRule",
      "factory",
      "generate",
      "loadLocale",
      "register",
      "serialize",
      "stringify",
      "translate",
      "translateJgd",
    ];
    expect([JSON.parse(stdout), stderr]).toEqual([[names, true, expected[0], ["ja"]], ""]);
  });

  test("a strict TypeScript consumer compiles, as an ES module and as CommonJS", () => {
    for (const name of ["use.mts", "use.cts"]) write(name, CONSUMER);
    expect(
      succeed(
        `"${ROOT}/node_modules/.bin/tsc" --strict --noUncheckedSideEffectImports --noEmit --module nodenext --target es2022 use.mts use.cts`,
        cwd,
      ),
    ).toBe("");
  });

  test("it bundles for a browser", async () => {
    const contents = `import { generate, loadLocale } from "fakelogic"; await loadLocale("ja"); console.log(JSON.stringify(generate(${stringify(CONFIG)}, { seed: 1, locale: "ja" })));`;
    const outfile = join(scratch, "bundle.mjs");
    await build({
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      platform: "browser",
      format: "esm",
      outfile,
      logLevel: "error",
    });
    expect(JSON.parse(run(process.execPath, [outfile]).stdout)).toEqual(expected[0]);
  });

  test("both JSON Schemas are exported, and accept the examples", () => {
    for (const [name, example] of [
      ["config", "store.json"],
      ["jgd", "blog.jgd"],
    ]) {
      const schema = JSON.parse(succeed(`node -p 'JSON.stringify(require("fakelogic/${name}.schema.json"))'`, cwd));
      const validate = new Ajv({ strict: false }).compile(schema);
      expect([validate(JSON.parse(readFileSync(join(ROOT, "docs/examples", example), "utf8"))), validate({})]).toEqual([
        true,
        false,
      ]);
    }
  });

  test("the playground is served", async () => {
    const server = spawn(join(cwd, "node_modules/.bin/fakelogic"), ["playground", "--port", "0"], {
      cwd,
      stdio: ["ignore", "pipe", "ignore"],
    });
    onTestFinished(() => server.kill());
    const [url] = await once(createInterface(server.stdout), "line");
    expect(await (await fetch(url)).text()).toContain("page.js");
    for (const name of ["page.js", "worker.js"]) expect((await fetch(url + name)).status).toBe(200);
  });
});
