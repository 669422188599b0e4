// Our speed beside the peers', each side making the same fields.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { compile, generate } from "../../dist/index.js";
import { importSource } from "../../src/build/source.js";
import { COMMAND, formatTime, printRatio, printRow, race, runNode } from "./measure.js";
import { PET_SCHEMA } from "./peers/pet.js";
import { fakerProfile, logicEngineProfile, profileSchema, schemaFakerOf } from "./peers/profile.js";
import { fake, walkRecord } from "./peers/walker.js";

const { load, planOutput, Problems, rowPieces, Runtime, Sink, writeRows } = await importSource(
  ...["library/load", "engine/runtime", "output/plan", "output/document", "source/problems"].map(
    (path) => `src/${path}.ts`,
  ),
  "operators/text/sink.ts",
);

const BATCH_BYTES = 256 << 10;

function fieldsOf(value) {
  if (typeof value !== "object" || value === null) return "value";
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, fieldsOf(member)]));
}

/** The command's own path to NDJSON bytes, short of the write. */
function ourNdjson(text, options, count) {
  const runtime = new Runtime(load(text, { seed: 1, ...options }, new Problems(false)));
  const [rows] = rowPieces(planOutput(runtime, { format: "ndjson", count }));
  const sink = new Sink();
  const run = () => {
    for (let next = 0; next < count; sink.length = 0) next = writeRows(rows, next, count, sink, BATCH_BYTES);
  };
  return { run, count };
}

function peerNdjson(makeRecord, count) {
  const run = () => {
    let text = "";
    for (let made = 1; made <= count; made += 1) {
      text += `${JSON.stringify(makeRecord())}\n`;
      if (text.length < BATCH_BYTES && made < count) continue;
      Buffer.from(text);
      text = "";
    }
  };
  return { run, count };
}

function repeating(action, count) {
  const run = () => {
    for (let done = 0; done < count; done += 1) action();
  };
  return { run, count };
}

export async function profile({ workloads }) {
  const text = readFileSync(join(workloads, "profile.json"), "utf8");
  const peers = [fakerProfile, schemaFakerOf(profileSchema("faker")), logicEngineProfile(JSON.parse(text), fake)];
  for (const peer of peers) assert.deepEqual(fieldsOf(peer()), fieldsOf(generate(text)));
  const generator = compile(text, { seed: 1 });
  const [ours, interpreted, objects, fakerObjects, fakerLoop, schemaFaker, logicEngine] = await race([
    ourNdjson(text, {}, 200_000),
    ourNdjson(text, { engine: "json-logic" }, 40_000),
    repeating(generator.generate, 100_000),
    repeating(fakerProfile, 8000),
    ...peers.map((peer) => peerNdjson(peer, 8000)),
  ]);
  const work = "A profile to NDJSON";
  printRatio(work, ours, "faker loop with JSON.stringify", fakerLoop, 12);
  printRatio(work, ours, "json-schema-faker with faker", schemaFaker);
  printRatio(work, ours, "json-logic-engine with faker", logicEngine);
  printRatio('The same, `engine: "json-logic"`', interpreted, "faker loop with JSON.stringify", fakerLoop, 3);
  printRatio("A profile as an object", objects, "faker loop", fakerObjects);
}

export async function schemas() {
  const ajv = addFormats(new Ajv({ strict: false }));
  for (const [name, schema, peerSchema, count = 100_000] of [
    ["A `Pet`", PET_SCHEMA, PET_SCHEMA],
    ["A profile", profileSchema(), profileSchema()],
    ["A profile that names faker's methods,", profileSchema("x-faker"), profileSchema("faker"), 10_000],
  ]) {
    const peer = schemaFakerOf(peerSchema);
    const generator = compile(schema, { seed: 1 });
    for (const record of [peer(), ...generator.generateBatch(100)]) assert.ok(ajv.validate(schema, record));
    const [ours, theirs, objects, theirObjects] = await race([
      ourNdjson(schema, {}, count),
      peerNdjson(peer, 4000),
      repeating(generator.generate, count),
      repeating(peer, 4000),
    ]);
    printRatio(`${name} from a JSON Schema, to NDJSON`, ours, "json-schema-faker", theirs, 20);
    printRatio("The same as an object", objects, "json-schema-faker", theirObjects);
  }
}

export async function configs({ folder }) {
  const records = 1000;
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const texts = names.map((name) => readFileSync(join(folder, name), "utf8"));
  const options = { seed: 1, missingVariables: "null" };
  for (const text of texts) assert.deepEqual(fieldsOf(walkRecord(JSON.parse(text))), fieldsOf(generate(text, options)));
  const forEachConfig = (makeBatch) => ({
    run: () => texts.forEach((text) => void makeBatch(text)),
    count: texts.length * records,
  });
  const walkerOf = (config) => () => walkRecord(config);
  const [ours, walker, ourText, walkerText] = await race(
    [
      forEachConfig((text) => compile(text, options).generateBatch(records)),
      forEachConfig((text) => Array.from({ length: records }, walkerOf(JSON.parse(text)))),
      forEachConfig((text) => ourNdjson(text, options, records).run()),
      forEachConfig((text) => peerNdjson(walkerOf(JSON.parse(text)), records).run()),
    ],
    texts.length > 20 ? { rounds: 3, warmUps: 0 } : { rounds: 15 },
  );
  printRatio(
    `A record of ${texts.length} configs, 1,000 each, compiling included`,
    ours,
    "template walker over json-logic-js and faker",
    walker,
    10,
  );
  printRatio("The same to NDJSON", ourText, "the walker with JSON.stringify", walkerText, 10);
}

export async function pricing({ workloads }) {
  const config = JSON.parse(readFileSync(join(workloads, "pricing.json"), "utf8"));
  const carts = readFileSync(new URL("workloads/carts.json", import.meta.url));
  const inputs = JSON.parse(JSON.stringify(compile(carts, { seed: 1 }).generateBatch(1024)));
  const rules = [
    compile(config).generate,
    (data) => jsonLogic.apply(config.schema, data),
    new LogicEngine().build(config.schema),
  ];
  for (const rule of rules)
    assert.deepEqual(
      inputs.map((data) => rule(data)),
      inputs.map((data) => rules[1](data)),
    );
  const over = (rule, count) => ({
    count,
    run() {
      let total = 0;
      for (let done = 0; done < count; done += 1) total += rule(inputs[done % 1024]);
      assert.ok(total > 0);
    },
  });
  const [ours, plain, built] = await race([over(rules[0], 3e6), over(rules[1], 1e5), over(rules[2], 3e6)], {
    rounds: 11,
  });
  printRatio("A pricing rule over varied data", ours, "json-logic-js", plain, 15);
  printRatio("A pricing rule over varied data", ours, "json-logic-engine's `build`", built, 0.8);
}

export async function start({ workloads }) {
  const [ours, faker] = await race([
    { run: () => runNode([COMMAND, join(workloads, "profile.json")]) },
    { run: () => runNode(["--input-type=module", "--eval", 'import "@faker-js/faker"']) },
  ]);
  printRatio("The command printing one record", ours, "Node.js importing all of faker", faker, 1);
  const small = { schema: { id: { fake: "uuid" }, name: { fake: "name" }, adult: { ">=": [{ var: "age" }, 18] } } };
  const [once] = await race([repeating(() => generate(small, { seed: 1, data: { age: 30 } }), 5000)]);
  printRow("Compiling and running a small config once", formatTime(once), "", "", "", "");
}

export async function workers({ workloads }) {
  const args = [COMMAND, join(workloads, "profile.json"), "-n", "5e6", "--seed", "1", "-f", "ndjson", "--workers"];
  const [two, one, apart] = await race(
    [
      ...["2", "1"].map((count) => ({ run: () => runNode([...args, count]) })),
      // Processes that share nothing show how much the machine's second core is worth.
      { run: () => Promise.all(["1/2", "2/2"].map((shard) => runNode([...args, "1", "--shard", shard]))) },
    ],
    { rounds: 5, warmUps: 0 },
  );
  printRatio("5 million profiles on two workers", two, "one worker", one, 1.6);
  printRatio("The same as two shards in two processes", apart, "one worker", one);
}

export { eachSpeed as each } from "./each.js";
