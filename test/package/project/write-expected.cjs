// What plain Node.js gives.
const { execFileSync } = require("node:child_process");
const { writeFileSync } = require("node:fs");
const library = require("fakelogic");
const { withEveryType, withParts } = require("./scenario.cjs");

const names = require("fakelogic/config.schema.json").definitions.typeName.anyOf[0].enum;
const calls = names.map((name) => ({ fake: [name] }));
const everyType = { schema: calls.filter((schema) => library.check({ schema }).length === 0) };
if (everyType.schema.length < 300) throw new Error("Too few types work without arguments.");
writeFileSync("every-type.json", JSON.stringify(everyType));

const expected = {
  withEveryType: JSON.stringify(withEveryType(library, everyType)),
  withParts: JSON.stringify(withParts(library)),
  names: execFileSync(process.execPath, ["load-locale.mjs"], { encoding: "utf8" }).trim(),
};
writeFileSync("expected.json", JSON.stringify(expected));
