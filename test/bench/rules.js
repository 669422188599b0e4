// Rules over input data, beside other evaluators of JSONLogic.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { compile, compileRule } from "../../dist/index.js";
import { median, printRatio, race } from "./measure.js";

const PEER = "json-logic-engine's `build`";

export async function pricing({ workloads }) {
  const config = JSON.parse(readFileSync(join(workloads, "pricing.json"), "utf8"));
  const carts = readFileSync(new URL("workloads/carts.json", import.meta.url));
  const inputs = JSON.parse(JSON.stringify(compile(carts, { seed: 1 }).generateBatch(1024)));
  const rules = [
    compileRule(config.schema),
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
  printRatio("A pricing rule over varied data", ours, PEER, built, 2);
}

const READS_DATA = /"(var|val|exists|missing|missing_some)":/;
const WARM_UP = { calls: 200_000, milliseconds: 200 };
const TURN_MILLISECONDS = 0.4;

/** The time of a call in µs. All rules of both sides are called from here, so V8 inlines none into the loop. */
function timeCalls(rule, data, count) {
  let answers = 0;
  const start = performance.now();
  for (let done = 0; done < count; done += 1) if (rule(data) !== undefined) answers += 1;
  const elapsed = performance.now() - start;
  assert.equal(answers, count);
  return (elapsed * 1000) / count;
}

/** Our function and the peer's for a case, if both give one value. */
function sidesOf({ rule, data }) {
  try {
    const sides = [compileRule(rule, { logic: "community" }), new LogicEngine().build(rule)];
    return isDeepStrictEqual(sides[0](data), sides[1](data)) ? sides : undefined;
  } catch {
    return undefined;
  }
}

function warmUp(rule, data) {
  const end = performance.now() + WARM_UP.milliseconds;
  for (let done = 0; done < WARM_UP.calls && performance.now() < end; done += 1000) timeCalls(rule, data, 1000);
}

/** Gives each case the median `times` of its sides, which take turns. */
function timeCases(cases, rounds = 7) {
  const turns = cases.map(({ sides, data }) => sides.map((rule) => ({ rule, data, times: [] })));
  for (const { rule, data } of turns.flat()) timeCalls(rule, data, 1);
  for (const { rule, data } of turns.flat()) warmUp(rule, data);
  for (let round = 0; round <= rounds; round += 1) {
    for (const { rule, data, times } of turns.flatMap((pair) => (round % 2 ? pair.toReversed() : pair)))
      times.push(
        timeCalls(rule, data, round === 0 ? 1000 : Math.ceil((TURN_MILLISECONDS * 1000) / Math.min(...times))),
      );
  }
  return cases.map((entry, at) => ({ ...entry, times: turns[at].map(({ times }) => median(times.slice(1))) }));
}

function printMeans(work, cases, target) {
  const mean = (side) => Math.exp(cases.reduce((sum, { times }) => sum + Math.log(times[side]), 0) / cases.length);
  printRatio(work, mean(0), PEER, mean(1), target);
}

/** The JSONLogic community's suite: files that each hold an array of headings and cases. */
export function suite({ rules: folder }) {
  if (!folder) return console.error("The community suite's rules are skipped. Name their folder with --rules FOLDER.");
  const all = readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")))
    .filter((entry) => typeof entry !== "string");
  const answered = all.filter(({ error }) => !error).map((entry) => ({ ...entry, sides: sidesOf(entry) }));
  const timed = timeCases(answered.filter(({ sides }) => sides));
  const leftOut = `${all.length - answered.length} that must throw, ${answered.length - timed.length} on which the sides differ`;
  printMeans(`${timed.length} rules of the community suite, by geometric mean (left out: ${leftOut})`, timed, 1);
  const reading = timed.filter(({ rule }) => READS_DATA.test(JSON.stringify(rule)));
  printMeans(`The ${reading.length} of them that read data`, reading);
}
