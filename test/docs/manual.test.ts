// Runs every example of the manual, and holds each page to what its examples really print.
// `npm run docs` writes the outputs and the generated tables into the pages.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { check } from "../../src/index.js";
import { COMMAND, folderWith, lacks, ROOT, shell } from "../support/command.js";
import { GENERATED } from "./catalog.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const FENCE = /^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm;

/** Commands that install, serve, measure or need a test runner. The package's and the playground's tests, and CI itself, run those. */
const RUN_ELSEWHERE = /^(npm |npx (jest|vitest) |fakelogic (playground|serve))/;

/** Starts the page's mock server on a free port, which then stands for the one that the page names. */
function startServer(command, cwd) {
  const wait = "for _ in $(seq 300); do grep -o '127.0.0.1:[0-9]*' server.log && break; sleep 0.1; done";
  const started = shell(
    `(exec node ${COMMAND} ${command} --port 0) >server.log 2>&1 </dev/null & echo $!; ${wait}`,
    cwd,
  );
  const [pid, address] = started.stdout.split("\n");
  onTestFinished(() => void process.kill(Number(pid)));
  return address;
}

function runSession(session, cwd) {
  let address;
  function outputOf(command) {
    const served = /^fakelogic (serve .*) &$/.exec(command)?.[1];
    if (!served)
      return shell(`exec 2>&1; ${command.replace("localhost:4010", address)}`, cwd).stdout.replaceAll("\r\n", "\n");
    address = startServer(served, cwd);
    return "";
  }
  const commands = session.split("\n").filter((line) => line.startsWith("$ "));
  return commands.map((line) => `${line}\n${outputOf(line.slice(2)).replace(/(?<=[^\n])$/, "\n")}`).join("");
}

/** What a fenced block should hold. */
function runBlock(language, file, content, cwd) {
  if (file?.startsWith("docs/")) return readFileSync(join(ROOT, file), "utf8");
  if (file) writeFileSync(join(cwd, file), content);
  else if (language === "console") return runSession(content, cwd);
  else if (language === "json") expect(check(content)).toEqual([]);
  else if (language === "sh" && !RUN_ELSEWHERE.test(content))
    expect(shell(`set -eo pipefail\n${content}`, cwd)).toMatchObject({ status: 0 });
  else expect(["sh", "text", "yaml"]).toContain(language);
  return content;
}

async function runPage(page, { skip }) {
  const text = readFileSync(join(ROOT, page), "utf8");
  skip(
    ["curl", "parallel", "sqlite3"].some(
      (program) => new RegExp(`^.*\\b${program} .*$`, "m").test(text) && lacks(program),
    ),
  );
  const cwd = folderWith();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/fakelogic"));
  for (const path of [
    "docs",
    "node_modules/json-logic-js",
    "node_modules/zod",
    "node_modules/drizzle-orm",
    "node_modules/drizzle-zod",
    "node_modules/.bin",
  ])
    symlinkSync(join(ROOT, path), join(cwd, path));

  const current = text
    .replace(
      FENCE,
      (block, language, file, content) => `${block.split("\n")[0]}\n${runBlock(language, file, content, cwd)}\`\`\``,
    )
    .replace(
      /(<!-- generated: (\w+) -->\n)[^]*?(<!-- end -->)/g,
      (_, start, name, end) => `${start}\n${GENERATED[name]()}\n${end}`,
    );
  await expect(current).toMatchFileSnapshot(join(ROOT, page));
}

const QUICK_PAGES = ["README.md", "docs/configs.md", "docs/errors.md"];
const OTHER_PAGES = PAGES.filter((page) => !QUICK_PAGES.includes(page));

test.for(QUICK_PAGES)("%s shows what really happens", runPage);
test.for(OTHER_PAGES)("%s shows what really happens", { tags: "long" }, runPage);

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const text = readFileSync(join(ROOT, page), "utf8")
    .replace(FENCE, "")
    .replace(/`[^`\n]*`/g, "");
  const broken = Array.from(text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(readdirSync(join(ROOT, "docs/examples")).filter((name) => /\.(json|jgd)$/.test(name)))(
  "the example %s runs without a warning",
  (name) => {
    const choice = name === "books-api.json" ? "--component Book" : "";
    expect(shell(`fakelogic --strict --seed 1 docs/examples/${name} ${choice}`, ROOT)).toMatchObject({
      status: 0,
      stderr: "",
    });
  },
);
