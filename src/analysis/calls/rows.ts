import { readCount } from "../../../operators/gen/arguments.js";
import type { Run } from "../../../operators/run.js";
import { describe } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import type { Node, RefNode, RepeatNode } from "../../program/program.js";
import { SINGLE_TABLE } from "../../program/tables.js";
import { literal, mayBeOmitted, NULL } from "../../program/tree.js";
import { MISPLACED_TABLE } from "../child-tables.js";
import { apart, within } from "../place.js";
import { makeUnique, type WrittenKey } from "../uniqueness.js";
import { misused, optionsAt, withArgument } from "./arguments.js";
import type { Call } from "./call.js";

/** Past this, hardly a row but the first is ever picked. */
const GREATEST_SKEW = 10;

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

function isFieldList(value: Json): value is string[] {
  return Array.isArray(value) && value.every((field) => typeof field === "string");
}

/** The end of a sentence that says what is wrong with a `uniqueBy`. */
function explainKeys(uniqueBy: Json): string {
  if (!Array.isArray(uniqueBy)) return `, not ${describe(uniqueBy)}`;
  const stray = (uniqueBy as Json[]).flatMap((key) => key).find((field) => typeof field !== "string");
  if (stray !== undefined) return `. A field name is a string, not ${describe(stray)}`;
  const name = (uniqueBy as Json[]).find((key) => typeof key === "string");
  if (name === undefined) return ". One of these keys has no field";
  return `. This mixes the two: write ${describe(name)} as [${describe(name)}]`;
}

function readKeys(call: Call, leastRows: number): WrittenKey[] {
  const { uniqueBy = [], upTo = Infinity, collate = false } = optionsAt(call, 2, ["uniqueBy", "upTo", "collate"]);
  if (typeof collate !== "boolean")
    call.analysis.fail(within(call.writtenAt(2), "collate"), `\`collate\` is true or false, not ${describe(collate)}.`);
  const isCollated = collate === true;
  if (typeof upTo !== "number")
    call.analysis.fail(within(call.writtenAt(2), "upTo"), `\`upTo\` is a count, not ${describe(upTo)}.`);
  else if (leastRows > upTo) return [];
  const place = within(call.writtenAt(2), "uniqueBy");
  if (isFieldList(uniqueBy)) return uniqueBy.length === 0 ? [] : [{ fields: uniqueBy, place, isCollated }];
  if (Array.isArray(uniqueBy) && uniqueBy.every((key) => isFieldList(key) && key.length > 0))
    return uniqueBy.map((fields, index) => ({ fields: fields as string[], place: within(place, index), isCollated }));
  const forms = 'an array of field names, as in ["email"], or of such arrays, as in [["email"], ["team", "login"]]';
  call.analysis.fail(place, `\`uniqueBy\` is ${forms}${explainKeys(uniqueBy)}.`);
  return [];
}

export function analyseRepeat(call: Call): Node {
  if (call.args.length < 2 || call.args.length > 3) return misused(call);
  const { analysis, place, scope } = call;
  const count = analyseCount(call);
  const slots = { indexSlot: analysis.slot(), countSlot: analysis.slot() };
  if (place.objectDepth === 1 && place.key !== undefined)
    analysis.namedTables.push({ name: place.key, indexSlot: slots.indexSlot, countRange: count.countRange });
  const row = call.omissibleOutcome(1, true, undefined, { ...scope, repeats: [slots, ...scope.repeats] });
  const keys = readKeys(call, count.countRange[0]);
  const omits = mayBeOmitted(row);
  const rows = makeUnique(analysis, row, keys);
  return {
    kind: "repeat",
    site: analysis.site(place),
    ...count,
    ...slots,
    ...rows,
    keys: keys.map(({ fields }) => fields),
    omits,
  };
}

export function analyseLevel(call: Call): Node {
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

export function analyseReference(call: Call): Node {
  const { analysis, place, args, scope } = call;
  const [path] = args;
  if (args.length < 1 || args.length > 2 || typeof path !== "string") return misused(call);
  const { earlier = false, skew = 0, at } = optionsAt(call, 1, ["earlier", "skew", "at"]);
  const refuse = (option: string, message: string): Node => analysis.fail(within(call.writtenAt(1), option), message);
  if (typeof earlier !== "boolean") return refuse("earlier", `\`earlier\` is true or false, not ${describe(earlier)}.`);
  if (typeof skew !== "number" || skew < 0 || skew > GREATEST_SKEW)
    return refuse("skew", `\`skew\` is a number from 0 to ${GREATEST_SKEW}, not ${describe(skew)}.`);
  if (skew > 0 && at !== undefined)
    return refuse("skew", "`at` names the row, so `skew` has none to choose. Remove one.");
  const table = scope.repeats.at(-1);
  if (earlier && !table)
    return refuse("earlier", "`earlier` picks a row before this one, so use it in a row of that table.");
  const node: RefNode = {
    kind: "ref",
    site: analysis.site(place),
    key: analysis.draw(place),
    path,
    isRow: call.name === "gen.row",
    isResult: place.isResult,
    skew,
    before: earlier ? table?.indexSlot : undefined,
    at:
      at === undefined
        ? at
        : call.plain(analysis.expression(at, apart(within(call.writtenAt(1), "at"), "at", false), scope)),
    target: NULL,
  };
  analysis.references.push(node);
  return node;
}

/** It only marks its member, so the list draws what it would draw without it. */
export function analyseTable(call: Call): Node {
  const { analysis, place, args, scope } = call;
  const [name, list] = args;
  if (args.length !== 2 || typeof name !== "string") return misused(call);
  if (!place.markTable) return analysis.fail(place, MISPLACED_TABLE);
  const mark = { name, site: analysis.site(place) };
  place.markTable(mark);
  analysis.tables.push(mark);
  return analysis.expression(list, call.writtenAt(1), scope);
}
