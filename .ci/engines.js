// Holds both engines and the text writer to the same bytes, on folders of real configs and JGD files.
// Each config must also run under the logic "datafake".
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource } from "../src/build/source.js";

const { compile, serialize, stringify, THRESHOLDS } = await importSource("src/index.ts", "src/engine/engine.ts");

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== "FakelogicError") throw error;
    return [error.code, error.message, error.path];
  }
}

const files = process.argv.slice(2).flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
assert.ok(files.length > 0, "Name folders of configs");
for (const file of files) {
  const source = readFileSync(file);
  if (file.endsWith(".json")) compile(source, { logic: "datafake" }).generate();
  for (const [seed, logic] of [
    [1, "classic"],
    [2, "classic"],
    [3, "datafake"],
  ]) {
    const record = (engine) => outcome(() => `${stringify(compile(source, { seed, logic, engine }).generate())}\n`);
    const expected = record("json-logic");
    const written = () =>
      outcome(() => Buffer.concat([...serialize(compile(source, { seed, logic, engine: "compiled" }))]).toString());
    for (THRESHOLDS.whole of [0, Infinity])
      assert.deepEqual([record("compiled"), written()], [expected, expected], file);
  }
}
console.log(`${files.length} files give the same bytes and errors on every engine`);
