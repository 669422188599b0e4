// Our speed beside the peers', each side making the same fields.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { compile, generate } from "../../dist/index.js";
import { COMMAND, printRatio, printTimeRatio, race, runNode } from "./measure.js";
import { fakerContact } from "./peers/contact.js";
import { PET_SCHEMA } from "./peers/pet.js";
import { fakerProfile, logicEngineProfile, profileSchema, schemaFakerOf } from "./peers/profile.js";
import { fake, walkRecord } from "./peers/walker.js";
import { fieldsOf, ourNdjson, ourText, peerNdjson, repeating } from "./sides.js";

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
  printRatio(work, ours, "faker loop with JSON.stringify", fakerLoop, 30);
  printRatio(work, ours, "json-schema-faker with faker", schemaFaker);
  printRatio(work, ours, "json-logic-engine with faker", logicEngine);
  printRatio('The same, `engine: "json-logic"`', interpreted, "faker loop with JSON.stringify", fakerLoop, 3);
  printRatio("A profile as an object", objects, "faker loop", fakerObjects);
}

export async function formats({ workloads }) {
  const text = readFileSync(join(workloads, "profile.json"), "utf8");
  const requests = {
    NDJSON: { format: "ndjson" },
    CSV: { format: "csv" },
    SQL: { format: "sql" },
    "indented JSON": { format: "json", pretty: true },
  };
  const sides = Object.values(requests).map((request) => ourText(text, { ...request, count: 100_000 }));
  const [ndjson, ...others] = await race(sides, { rounds: 21, warmUps: 2 });
  others.forEach((time, at) =>
    printTimeRatio(`A profile to ${Object.keys(requests)[at + 1]}`, time, "to NDJSON", ndjson, 1.15),
  );
}

export async function contacts() {
  const config = { schema: { person: { fake: "person" }, address: { fake: "address" } } };
  assert.deepEqual(fieldsOf(fakerContact()), fieldsOf(generate(config)));
  const [ours, byHand] = await race([ourNdjson(config, {}, 150_000), peerNdjson(fakerContact, 10_000)], { rounds: 15 });
  printRatio("`person` and `address` to NDJSON", ours, "the same members from faker by hand", byHand, 15);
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
  const [ours, walker, ourLines, walkerLines] = await race(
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
  printRatio("The same to NDJSON", ourLines, "the walker with JSON.stringify", walkerLines, 10);
}

export async function workers({ workloads }) {
  // Start-up is not shared out, so a short run gains less.
  for (const millions of [5, 25]) {
    const rows = ["-n", `${millions}e6`, "--seed", "1", "-f", "ndjson"];
    const args = [COMMAND, join(workloads, "profile.json"), ...rows, "--workers"];
    const [two, one, apart] = await race(
      [
        ...["2", "1"].map((count) => ({ run: () => runNode([...args, count]) })),
        // Processes that share nothing show how much the machine's second core is worth.
        { run: () => Promise.all(["1/2", "2/2"].map((shard) => runNode([...args, "1", "--shard", shard]))) },
      ],
      { rounds: 5, warmUps: 0 },
    );
    printRatio(`${millions} million profiles on two workers`, two, "one worker", one, 1.7);
    printRatio("The same as two shards in two processes", apart, "one worker", one);
  }
}

export { eachSpeed as each } from "./each.js";
export * from "./methods.js";
export * from "./openapi.js";
export * from "./related.js";
export * from "./release.js";
export * from "./rules.js";
export * from "./start.js";
