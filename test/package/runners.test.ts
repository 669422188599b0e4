// Each runner runs project/suite.cjs, with no configuration for our sake.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { succeed } from "./succeed.js";

const { project } = inject("installed");
const ES_MODULES = "NODE_OPTIONS=--experimental-vm-modules";

test.each([
  ["jest jest.test.cjs", 7],
  ["jest jest.test.cjs --env jsdom", 7],
  [`${ES_MODULES} jest jest.test.mjs`, 4],
  [`${ES_MODULES} jest jest.test.mjs --env jsdom`, 4],
  ["jest jest.test.ts --preset ts-jest", 1],
])("%s", (command, count) => {
  const report = JSON.parse(succeed(`${command.replace(/jest\.test\S+/, "--runTestsByPath $&")} --json`, project));
  expect(report).toMatchObject({ numPassedTests: count, numTotalTests: count });
});

test.each(["--environment node", "--environment jsdom", "--pool vmThreads"])("vitest %s", (setting) => {
  const flags = `${setting} --testTimeout 0 --reporter default --reporter json --outputFile vitest.json`;
  succeed(`vitest run vitest.test.mjs ${flags}`, project);
  const report = JSON.parse(readFileSync(join(project, "vitest.json"), "utf8"));
  expect(report).toMatchObject({ numPassedTests: 5, numTotalTests: 5 });
});

test("node --test", () => {
  expect(succeed("node --test --test-reporter tap node.test.mjs", project)).toContain("# pass 4\n# fail 0");
});

test("the recipes' tests pass under their runners", () => {
  const page = readFileSync(join(project, "node_modules/fakelogic/docs/recipes.md"), "utf8");
  const folder = join(project, "recipes");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  for (const [, name, content] of page.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```/gm))
    writeFileSync(join(folder, name), content);
  const commands = page.match(/^npx (jest|vitest) .*/gm);
  expect(commands).toHaveLength(3);
  for (const command of commands) succeed(command, folder);
});
