import { readProbability, readSeed, readWeights } from "../../../operators/gen/arguments.js";
import { firstNotNull } from "../../../operators/gen/coalesce.js";
import { drawUntil } from "../../../operators/gen/until.js";
import { weightedIndex } from "../../../operators/random/distributions.js";
import type { Run } from "../../../operators/run.js";
import { isObject } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import { NULL, omission } from "../../program/tree.js";
import { apart, omissible, within } from "../place.js";
import { misused, withArgument } from "./arguments.js";
import type { Call, CallEntry } from "./call.js";
import { DEAL_CALLS } from "./deals.js";
import { analyseUse } from "./definitions.js";
import { conditional } from "./logic.js";
import { MASK_CALLS } from "./masks.js";
import { analyseObject } from "./object.js";
import { analyseLevel, analyseReference, analyseRepeat, analyseTable } from "./rows.js";
import { analyseValid } from "./valid.js";

function analyseOptional(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const key = call.analysis.draw(call.place);
  const toss = (run: Run, probability: number): boolean => run.open(key).fraction() < probability;
  const { node } = withArgument(call, call.operand(0), call.writtenAt(0), readProbability, toss, "boolean");
  return conditional([node, call.omissibleOutcome(1, call.place.isOmissible), NULL]);
}

function analyseWeighted(call: Call): Node {
  const { analysis, place, scope, args } = call;
  if (args.length === 0 || !args.every((pair) => Array.isArray(pair) && pair.length === 2)) return misused(call);
  const key = analysis.draw(place);
  const half = (side: 0 | 1): Node[] =>
    args.map((pair, index) => {
      const at = apart(
        within(call.writtenAt(index), side),
        `gen.weighted ${index} ${side}`,
        side === 1 && place.isResult,
      );
      const node = analysis.expression(
        (pair as typeof args)[side],
        omissible(at, side === 1 && place.isOmissible === true),
        scope,
      );
      return side === 0 ? call.plain(node) : node;
    });
  const select = (run: Run, totals: number[]): number => weightedIndex(run.open(key), totals);
  const { node } = withArgument(call, { kind: "array", items: half(0) }, place, readWeights, select, "integer");
  return { kind: "choose", selector: node, branches: half(1) };
}

function analyseSeed(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const { analysis, place, scope, args } = call;
  const seedPlace = apart(call.writtenAt(0), `gen.seed ${place.wrappers}`);
  const seed = analysis.expression(args[0], seedPlace, scope);
  const { node } = withArgument(call, seed, seedPlace, readSeed, (run, key) => run.position.useSeed(key), "any");
  const body = analysis.expression(args[1], { ...call.writtenAt(1), wrappers: place.wrappers + 1 }, scope);
  return { kind: "shifted", shift: node, body };
}

function analyseGenObject(call: Call): Node {
  const [members] = call.args;
  if (call.args.length !== 1 || !isObject(members)) return misused(call);
  return analyseObject(call.analysis, members, call.writtenAt(0), call.scope);
}

export function analyseCoalesce(call: Call): Node {
  const outcomes = call.args.map((_, index) => call.outcome(index, "optional"));
  return { ...call.lazily(firstNotNull, outcomes, "any"), outcomes };
}

function analyseOmit(call: Call): Node {
  if (call.args.length > 0) return misused(call);
  if (call.place.isOmissible) return omission();
  const problem =
    "`gen.omit` leaves out a member or an element, and this is neither. Under --each, it leaves out a record too.";
  return call.analysis.fail(
    call.place,
    `${problem} Only \`if\`, \`gen.weighted\`, \`gen.optional\` and \`gen.let\` may stand between.`,
  );
}

function analyseUntil(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const { analysis, scope } = call;
  const candidate = call.outcome(0);
  const level = { outer: scope.level, element: analysis.slot() };
  analysis.holders.set(level.element, { node: candidate, isCandidate: true });
  const condition = call.operand(1, "scalar", { ...scope, level });
  return {
    ...call.lazily(drawUntil(level.element), [candidate, condition], "any"),
    outcomes: [candidate],
    isRedraw: true,
  };
}

export const GEN_CALLS: readonly CallEntry[] = [
  ["gen.object", analyseGenObject],
  ["gen.repeat", analyseRepeat],
  ["gen.optional", analyseOptional],
  ["gen.weighted", analyseWeighted],
  ["gen.seed", analyseSeed],
  ["gen.index", analyseLevel],
  ["gen.count", analyseLevel],
  ["gen.ref", analyseReference],
  ["gen.row", analyseReference],
  ["gen.table", analyseTable],
  ["gen.omit", analyseOmit],
  ["gen.until", analyseUntil],
  ["gen.valid", analyseValid],
  ["gen.use", analyseUse],
  ["gen.coalesce", analyseCoalesce],
  ...DEAL_CALLS,
  ...MASK_CALLS,
];
