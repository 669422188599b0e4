import { loadSource } from "../../src/library/load.js";
import { Runtime } from "../../src/engine/runtime.js";
import { chunksOf } from "../../src/output/document.js";
import { planOutput } from "../../src/output/plan.js";
import { Problems } from "../../src/source/problems.js";

/** The text that the command would write, without starting it. */
export function written(source, request, options = {}) {
  const runtime = new Runtime(loadSource(source, { seed: 1, ...options }, new Problems(false)));
  return planOutput(runtime, { name: "data", ...request })
    .map((document) => Buffer.concat([...chunksOf(document)]).toString())
    .join("");
}
