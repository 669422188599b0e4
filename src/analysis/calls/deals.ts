import { dealtChildren, countChildren, type Deal, parentOf } from "../../../operators/gen/deal.js";
import { extendKey, ORIGIN } from "../../../operators/random/key.js";
import type { Run } from "../../../operators/run.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { describe, listNames, quoteName } from "../../../operators/value/describe.js";
import type { Json, ValueType } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import type { Analysis, DealCall, DealOptions } from "../analysis.js";
import { within } from "../place.js";
import { misused, optionsAt } from "./arguments.js";
import type { Call, CallEntry } from "./call.js";

/** Past this, a double no longer holds the places that a shuffle passes through. */
const MOST_ROWS = 1e15;

const isCount = (value: Json, least: number): boolean => Number.isSafeInteger(value) && (value as number) >= least;

const OPTIONS: Record<string, readonly [wanted: string, isValid: (value: Json) => boolean]> = {
  name: ["text", (value) => typeof value === "string"],
  least: ["a whole number from 0", (value) => isCount(value, 0)],
  shuffle: ["true or false", (value) => typeof value === "boolean"],
  lanes: ["a whole number from 1", (value) => isCount(value, 1)],
};

function readOptions(call: Call, isForward: boolean): DealOptions {
  const known = isForward ? Object.keys(OPTIONS) : ["name"];
  const given = Object.entries(optionsAt(call, 1, known)).filter(([option, value]) => {
    if (!known.includes(option)) return false;
    const [wanted, isValid] = OPTIONS[option];
    if (!isValid(value))
      call.analysis.fail(within(call.writtenAt(1), option), `\`${option}\` is ${wanted}, not ${describe(value)}.`);
    return isValid(value);
  });
  return { name: "", least: 1, shuffle: false, lanes: 1, ...Object.fromEntries(given) };
}

function dealCall(name: string, type: ValueType, follow: (run: Run, deal: Deal, row: number) => unknown): CallEntry {
  function analyse(call: Call): Node {
    const { analysis, place, args, scope } = call;
    const [other] = args;
    if (args.length > 2 || typeof other !== "string") return misused(call);
    const slot = scope.repeats.at(-1)?.indexSlot;
    const own = analysis.namedTables.find(({ indexSlot }) => indexSlot === slot)?.name;
    if (!slot || own === undefined) {
      const advice = "Use it in a row of a `gen.repeat` that is a member of `schema`, and in no recursive definition.";
      return analysis.fail(place, `\`${name}\` relates the rows of two tables. ${advice}`);
    }
    const isForward = follow === parentOf;
    const [child, parent] = isForward ? [own, other] : [other, own];
    const noted: DealCall = { place, child, parent, isForward, options: readOptions(call, isForward) };
    analysis.deals.push(noted);
    analysis.draws += 1;
    const apply = (run: Run, row: unknown): unknown => follow(run, noted.deal as Deal, row as number);
    return call.operation(apply, [{ kind: "slot", slot, type: "integer" }], type);
  }
  return [name, analyse];
}

export const DEAL_CALLS: readonly CallEntry[] = [
  dealCall("gen.parent", "integer", parentOf),
  dealCall("gen.children", "list", dealtChildren),
  dealCall("gen.childCount", "integer", countChildren),
];

/** A table's count, or what is wrong with it. */
function countOf({ namedTables }: Analysis, table: string): number | string {
  const found = namedTables.filter(({ name }) => name === table);
  if (found.length === 0) {
    const names = namedTables.map(({ name }) => name);
    const ending = didYouMean(nearest(table, names), `The tables are ${listNames(names)}.`);
    return `There is no table ${quoteName(table)}${ending}`;
  }
  const [min, max] = found[0].countRange;
  if (found.length > 1 || min !== max) return `${quoteName(table)} needs a fixed number of rows. Write a number.`;
  return max > MOST_ROWS ? `${quoteName(table)} has more than 1e15 rows. Lower its count.` : max;
}

/** The deal that a call follows, or why there is none. */
function dealOf(analysis: Analysis, { child, parent, isForward, options }: DealCall): Deal | string {
  const children = countOf(analysis, child);
  const parents = countOf(analysis, parent);
  if (typeof children === "string") return children;
  if (typeof parents === "string") return parents;
  const { name } = options;
  const forward = analysis.deals.find(
    (call) => call.isForward && call.child === child && call.parent === parent && call.options.name === name,
  );
  if (!forward) {
    const call = JSON.stringify({ "gen.parent": name === "" ? [parent] : [parent, { name }] });
    return `No row of ${quoteName(child)} has a parent here. Pick it there with ${call}, as the \`at\` of a reference.`;
  }
  const { least, shuffle, lanes } = forward.options;
  if (isForward && (least !== options.least || shuffle !== options.shuffle || lanes !== options.lanes))
    return `An earlier \`gen.parent\` of ${quoteName(parent)} has other options. Give both the same, or this one a \`name\`.`;
  const key = ["gen.parent", child, parent, name].reduce(extendKey, ORIGIN);
  return { key, parentName: parent, children, parents, least, isShuffled: shuffle, lanes };
}

/** Gives each call its deal, once all tables are known. */
export function resolveDeals(analysis: Analysis): void {
  for (const call of analysis.deals) {
    analysis.run.spendValues(analysis.deals.length + analysis.namedTables.length);
    const deal = dealOf(analysis, call);
    if (typeof deal === "string") analysis.fail(call.place, deal);
    else call.deal = deal;
  }
}
