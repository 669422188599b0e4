import { dropMembers } from "../../../operators/gen/without.js";
import { getPart } from "../../../operators/parts/registry.js";
import { describe } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import { uprooted, within } from "../place.js";
import { misused, optionsAt } from "./arguments.js";
import { type Call, type CallEntry, constantOf } from "./call.js";

function analyseDrawn(call: Call): { key: Node; body: Node } {
  const { analysis, name, place, scope, args } = call;
  call.requirePart("keyed");
  if (analysis.settings.seed === "")
    analysis.fail(place, "The seed is empty, so anyone could test guesses at the keys. Give a secret one.");
  const key = call.operand(0);
  const drawsBefore = analysis.draws;
  const body = analysis.expression(args[1], uprooted(call.placeOf(1, place.isResult), name), scope);
  if (analysis.draws === drawsBefore && typeof args[1] === "object" && !analysis.problems.hasErrors) {
    const message = `This draws nothing, so it is not masked. \`${name}\` takes the key first.`;
    analysis[name === "gen.mask" ? "fail" : "warn"](call.writtenAt(1), message);
  }
  analysis.draws += 1;
  return { key, body };
}

function analyseKeyed(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const { key, body } = analyseDrawn(call);
  if (call.analysis.problems.hasErrors) return body;
  return { ...call.lazily(getPart("keyed").drawKeyed, [key, body], "any"), outcomes: [body] };
}

function analyseMask(call: Call): Node {
  const { analysis, place, args } = call;
  if (args.length < 2 || args.length > 3) return misused(call);
  const { settings, problems, config } = analysis;
  if (!settings.isSeeded && !problems.isChecking)
    return analysis.fail(place, "`gen.mask` needs a secret seed. Give --seed-file, --seed or the option `seed`.");
  const { unique = false } = optionsAt(call, 2, ["unique"]);
  if (typeof unique !== "boolean")
    return analysis.fail(within(call.writtenAt(2), "unique"), `\`unique\` is true or false, not ${describe(unique)}.`);
  const { key, body } = analyseDrawn(call);
  if (problems.hasErrors) return body;
  const { canonicalText, masking, plainMask, uniqueMaskOf } = getPart("keyed");
  const sampler = body.kind === "fake" ? body.sampler : undefined;
  const mask = unique ? analysis.attempt(call.writtenAt(1), () => uniqueMaskOf(args[1], sampler)) : plainMask;
  if (!mask) return body;
  const expression = canonicalText(args[1], (object) => analysis.operatorOf(object), config.definitions);
  analysis.run.scan(8 * expression.length);
  return { ...call.lazily(masking(expression, mask), [key, body], "any"), outcomes: [body] };
}

function analyseWithout(call: Call): Node {
  if (call.args.length < 2) return misused(call);
  const [object, ...items] = call.operands();
  const paths: Node = { kind: "array", items };
  const drop = dropMembers(call.analysis.settings.missingVariables === "null");
  return { ...call.operation(drop, [object, paths], "any"), drops: constantOf(paths) as Json[] | undefined };
}

export const MASK_CALLS: readonly CallEntry[] = [
  ["gen.keyed", analyseKeyed],
  ["gen.mask", analyseMask],
  ["gen.without", analyseWithout],
];
