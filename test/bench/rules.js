// Rules over input data, beside other evaluators of JSONLogic.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { compile } from "../../dist/index.js";
import { printRatio, race } from "./measure.js";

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
