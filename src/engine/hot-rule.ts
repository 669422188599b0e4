import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import type { Json } from "../../operators/value/json.js";
import { estimateCost } from "../program/cost.js";
import type { Scalar } from "../program/program.js";
import { isPure, mayReadData } from "../program/purity.js";
import { constantNode } from "../program/tree.js";
import { js } from "./compile/code.js";
import { mayReadRun } from "./compile/locals.js";
import { compileValue, ValueCompiler } from "./compile/values.js";
import { canCompile, THRESHOLDS } from "./engine.js";
import { charge, type Runtime } from "./runtime.js";

export type RuleFunction = (data: unknown) => Json;

/** An answer with more text than this is not written into source. */
const LONGEST_COPIED = 100_000;

/** What `recordsOf` does for a call, and the expression, as one function. It sets only what a pure rule can read. */
function compileCall(runtime: Runtime, plain: RuleFunction): RuleFunction {
  const { root } = runtime.program;
  const run = runtime.createRun();
  // Each call starts with what this leaves.
  charge(run, estimateCost(root));
  const compiler = new ValueCompiler(runtime.engine.operations, "whole", js`data`);
  const { builder } = compiler;
  const state = builder.constant({ isBusy: false });
  const failure = (thrown: unknown): Error => (run.unwind(), runtime.locate(thrown, run.site));
  // A getter in the data may call the rule that is reading it.
  builder.add(js`if (${state}.isBusy === true) return ${builder.constant(plain)}(data);`);
  builder.add(js`const run = ${builder.constant(run)}; ${state}.isBusy = true; try { data ??= null;`);
  builder.add(js`run.site = ${run.site}; run.refill(${run.valuesLeft}, ${run.charactersLeft});`);
  if (mayReadRun(root)) builder.add(js`run.data = data;`);
  builder.add(js`return ${compiler.inline(root)};`);
  builder.add(js`} catch (thrown) { throw ${builder.constant(failure)}(thrown); }`);
  builder.add(js`finally { ${state}.isBusy = false; }`);
  return builder.build(js`data`);
}

/** Gives each caller a copy of its own. Building one needs no run. */
function compileCopy({ engine }: Runtime, answer: Json): RuleFunction | undefined {
  const node = constantNode(answer);
  if (!canCompile(node) || estimateCost(node).cost.characters > LONGEST_COPIED) return undefined;
  return compileValue(node, engine.operations, "whole") as RuleFunction;
}

/**
 * What may stand in for `plain`, which applies the runtime's rule, after so many calls: the one answer of a rule
 * that reads no data, or a faster function.
 */
export function standInFor(runtime: Runtime, plain: RuleFunction, calls: number): RuleFunction | Scalar | undefined {
  const { program, settings } = runtime;
  if (settings.engine === "json-logic" || !isPure(program, settings)) return undefined;
  try {
    if (mayReadData(program.root))
      return calls >= THRESHOLDS.whole && canCompile(program.root) ? compileCall(runtime, plain) : undefined;
    const answer = plain(null);
    return typeof answer === "object" && answer !== null ? compileCopy(runtime, answer) : answer;
  } catch (thrown) {
    // A rule that fails whatever the data is left to `plain`, which makes a new error for each call.
    if (explainExhaustion(thrown) instanceof FakelogicError) return undefined;
    throw thrown;
  }
}
