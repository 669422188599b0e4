import { readCount, readProbability, readSeed, readWeights } from "../../../operators/gen/arguments.js";
import { firstNotNull } from "../../../operators/gen/coalesce.js";
import { drawKeyed } from "../../../operators/gen/keyed.js";
import { weightedIndex } from "../../../operators/random/distributions.js";
import type { Operation, Run } from "../../../operators/run.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { describe, quoteName } from "../../../operators/value/describe.js";
import { isObject, type ValueType } from "../../../operators/value/json.js";
import { GEN_USAGES } from "../../config/names.js";
import { apart, type Place, uprooted, within } from "../place.js";
import type { Node, RefNode, RepeatNode } from "../../program/program.js";
import { SINGLE_TABLE } from "../../program/tables.js";
import { literal, NULL } from "../../program/tree.js";
import { makeUnique } from "../uniqueness.js";
import { type Call, type CallEntry, constantOf } from "./call.js";
import { analyseUse } from "./definitions.js";
import { conditional } from "./logic.js";
import { analyseObject } from "./object.js";

function misused(call: Call): Node {
  return call.misused(GEN_USAGES[call.name]);
}

/** An operation on one argument. A literal argument is read now, and any other each time. */
function withArgument<T>(
  call: Call,
  argument: Node,
  place: Place,
  read: (value: unknown) => T,
  use: (run: Run, value: T) => unknown,
  type: ValueType,
): { node: Node; known?: T } {
  const constant = constantOf(argument);
  if (constant === undefined) {
    const apply: Operation = (run, value) => {
      if (typeof value === "string") run.spendValues(value.length);
      return use(run, read(value));
    };
    return { node: call.operation(apply, [argument], type, place) };
  }
  const known = call.analysis.attempt(place, () => read(constant), "InvalidConfig");
  return { node: known === undefined ? NULL : call.operation((run) => use(run, known), [], type, place), known };
}

function analyseOptional(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const key = call.analysis.draw(call.place);
  const toss = (run: Run, probability: number): boolean => run.open(key).fraction() < probability;
  const { node } = withArgument(call, call.operand(0), call.writtenAt(0), readProbability, toss, "boolean");
  return conditional([node, call.outcome(1), NULL]);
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
      const node = analysis.expression((pair as typeof args)[side], at, scope);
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

function analyseCount(call: Call): Pick<RepeatNode, "count" | "countRange"> {
  const { analysis, place } = call;
  const key = analysis.draw(place);
  const drawCount = (run: Run, [min, max]: [number, number]): number =>
    min === max ? min : run.open(key).between(min, max);
  const { node, known } = withArgument(call, call.operand(0), call.writtenAt(0), readCount, drawCount, "integer");
  const table = place.objectDepth === 0 ? SINGLE_TABLE : place.objectDepth === 1 ? place.key : undefined;
  const override = table === undefined ? undefined : analysis.settings.rowCounts.get(table);
  if (override !== undefined) return { count: literal(override), countRange: [override, override] };
  return { count: node, countRange: known ?? [0, Infinity] };
}

function readUniqueBy(call: Call): string[] {
  const options = call.args[2] ?? {};
  const place = call.writtenAt(2);
  if (!isObject(options)) {
    misused(call);
    return [];
  }
  for (const key of Object.keys(options).filter((name) => name !== "uniqueBy")) {
    const ending = didYouMean(nearest(key, ["uniqueBy"]), "Its only option is `uniqueBy`.");
    call.analysis.fail(within(place, key), `\`gen.repeat\` has no option ${quoteName(key)}${ending}`);
  }
  const { uniqueBy = [] } = options;
  if (Array.isArray(uniqueBy) && uniqueBy.every((field) => typeof field === "string")) return uniqueBy;
  call.analysis.fail(
    within(place, "uniqueBy"),
    `\`uniqueBy\` is an array of field names, as in ["email"], not ${describe(uniqueBy)}.`,
  );
  return [];
}

function analyseRepeat(call: Call): Node {
  if (call.args.length < 2 || call.args.length > 3) return misused(call);
  const { analysis, place, scope } = call;
  const count = analyseCount(call);
  const slots = { indexSlot: analysis.slot(), countSlot: analysis.slot() };
  const row = call.outcome(1, undefined, { ...scope, repeats: [slots, ...scope.repeats] });
  const fields = readUniqueBy(call);
  const uniquePlace = within(call.writtenAt(2), "uniqueBy");
  const rows = fields.length === 0 ? { body: row, unique: undefined } : makeUnique(analysis, row, fields, uniquePlace);
  return { kind: "repeat", site: analysis.site(place), ...count, ...slots, ...rows };
}

function analyseLevel(call: Call): Node {
  const level = call.args[0] ?? 1;
  if (call.args.length > 1 || typeof level !== "number" || !Number.isInteger(level) || level < 1) return misused(call);
  const { repeats } = call.scope;
  const isIndex = call.name === "gen.index";
  if (level <= repeats.length) {
    const { indexSlot, countSlot } = repeats[level - 1];
    return { kind: "slot", slot: isIndex ? indexSlot : countSlot, type: "integer" };
  }
  if (isIndex && level === repeats.length + 1) return { kind: "record" };
  const advice =
    repeats.length === 0 && !isIndex ? "Use it inside one." : `Use a level up to ${repeats.length + Number(isIndex)}.`;
  return call.analysis.fail(
    call.place,
    `\`${call.name}\` asks for level ${level}, but stands in ${repeats.length} \`gen.repeat\`s. ${advice}`,
  );
}

function analyseReference(call: Call): Node {
  const { analysis, place, args } = call;
  const [path] = args;
  if (args.length !== 1 || typeof path !== "string") return misused(call);
  const node: RefNode = {
    kind: "ref",
    site: analysis.site(place),
    key: analysis.draw(place),
    path,
    isRow: call.name === "gen.row",
    target: NULL,
  };
  analysis.references.push(node);
  return node;
}

function analyseGenObject(call: Call): Node {
  const [members] = call.args;
  if (call.args.length !== 1 || !isObject(members)) return misused(call);
  return analyseObject(call.analysis, members, call.writtenAt(0), call.scope);
}

function analyseKeyed(call: Call): Node {
  const { analysis, place, scope, args } = call;
  if (args.length !== 2) return misused(call);
  call.requirePart("keyed");
  if (analysis.settings.seed === "")
    return analysis.fail(place, "The seed is empty, so anyone could test guesses at the keys. Give a secret one.");
  const key = call.operand(0);
  const drawsBefore = analysis.draws;
  const body = analysis.expression(args[1], uprooted(call.placeOf(1, place.isResult), "gen.keyed"), scope);
  if (analysis.draws === drawsBefore && typeof args[1] === "object" && !analysis.problems.hasErrors)
    analysis.warn(call.writtenAt(1), "This draws nothing, so it is not masked. `gen.keyed` takes the key first.");
  analysis.draws += 1;
  return { ...call.lazily(drawKeyed, [key, body], "any"), outcomes: [body] };
}

export function analyseCoalesce(call: Call): Node {
  const outcomes = call.args.map((_, index) => call.outcome(index, "optional"));
  return { ...call.lazily(firstNotNull, outcomes, "any"), outcomes };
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
  ["gen.use", analyseUse],
  ["gen.keyed", analyseKeyed],
  ["gen.coalesce", analyseCoalesce],
];
