import { FakelogicError } from "../../operators/errors.js";
import { loadStored } from "../../operators/logic/variables.js";
import type { Operation } from "../../operators/run.js";
import { isTransposition, nearest } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import { isObject, type JsonObject } from "../../operators/value/json.js";
import { ADDED_USAGES, BARE_NAMES, PREFIXED_NAMES } from "../config/names.js";
import type { Settings } from "../config/settings.js";
import type { Binding, Node } from "../program/program.js";
import type { Analysis } from "./analysis.js";
import type { Place } from "./place.js";

// An object with one unknown key is data, and data is truthy. Where data makes no sense, it was meant as a call.

/** What other engines and rule builders call our operators. */
const OTHER_NAMES = new Map(
  Object.entries({
    "!": "not",
    "==": "eq equal equals =",
    "!=": "ne neq notequal notequals <>",
    ">": "gt greaterthan",
    ">=": "gte ge =>",
    "<": "lt lessthan",
    "<=": "lte le =<",
    "+": "add sum plus",
    and: "&&",
    or: "||",
    all: "every",
    some: "any",
    cat: "concat",
    substr: "substring",
    "list.length": "len size count",
    "str.upper": "touppercase uppercase toupper",
    "str.lower": "tolowercase lowercase tolower",
  }).flatMap(([ours, theirs]) => theirs.split(" ").map((name) => [name, ours])),
);

const simplify = (name: string): string => name.toLowerCase().replaceAll("_", "");

function waysOut(key: string, { logic, operators }: Settings): string[] {
  const wanted = simplify(key);
  // Among short names, one letter makes another operator: `nin`, `xor`.
  const closest = (names: readonly string[]): string | undefined =>
    names.find((name) => simplify(name) === wanted || isTransposition(wanted, name)) ??
    (key.length > 4 ? nearest(key, names) : undefined);
  const added = closest([...ADDED_USAGES.keys()]);
  const known = [...BARE_NAMES, ...operators.keys()];
  const ours =
    OTHER_NAMES.get(wanted) ??
    PREFIXED_NAMES.find((name) => simplify(name).endsWith(`.${wanted}`)) ??
    (added ? undefined : closest([...known, ...PREFIXED_NAMES]));
  // Under "datafake" an added name is unknown only outside all calls.
  const needsLogic = logic === "classic" || added === key;
  return [
    ...(ours ? [`use ${quoteName(ours)}`] : []),
    ...(added && needsLogic ? [`set \`logic\` to "community", which has ${quoteName(added)}`] : []),
    ...(added && !needsLogic ? [`use ${quoteName(added)}`] : []),
    "define it as a custom operator",
    "or wrap the object in `gen.object` if it is data",
  ];
}

export function unknownOperator(key: string, settings: Settings): FakelogicError {
  const advice = waysOut(key, settings).join(", ");
  const message = `Unknown operator ${quoteName(key)}. ${advice[0].toUpperCase()}${advice.slice(1)}.`;
  return new FakelogicError("InvalidConfig", message);
}

/** Finding a suggestion takes as long as this many values. */
const SUGGESTION_COST = 100;

/** What stands in for an object with one unknown key, unless it is data here. */
export function refuseUnknownCall(analysis: Analysis, key: string, place: Place): Node | undefined {
  if (analysis.kind === "rule") return analysis.fail(place, unknownOperator(key, analysis.settings).message);
  if (place.use === "bound") analysis.boundObjects.push({ key, site: analysis.site(place) });
  if (place.use !== "scalar" && place.use !== "compared") return undefined;
  analysis.run.spendValues(SUGGESTION_COST);
  return analysis.failWhenReached(place, unknownOperator(key, analysis.settings));
}

function crowdedMessage(name: string): string {
  return `${quoteName(name)} has other keys beside it, so this object is no call. Give each call an object of its own, and join conditions with \`and\`.`;
}

/**
 * An object with several keys, an operator among them, where an object makes no sense. A classic config has always
 * run with it, and json-logic-js takes it for data, so only the other dialects refuse it.
 */
export function refuseCrowdedCall(analysis: Analysis, keys: readonly string[], place: Place): Node | undefined {
  const { kind, settings } = analysis;
  if (place.use !== "scalar" || (settings.logic === "classic" && kind !== "rule")) return undefined;
  const name = keys.find((key) => analysis.operatorOf({ [key]: null }));
  if (name === undefined) return undefined;
  const message = crowdedMessage(name);
  if (settings.logic !== "classic")
    return analysis.failWhenReached(place, new FakelogicError("InvalidConfig", message));
  analysis.warn(place, message);
  return undefined;
}

/**
 * The same elsewhere in a rule, whose caller may well test the answer. An object can be meant there, and `min` or
 * `type` be its fields, so a key that is such a word counts only with a list of arguments.
 */
export function crowdedRuleWarning(analysis: Analysis, object: JsonObject, place: Place): string | undefined {
  const keys = Object.keys(object);
  if (analysis.kind !== "rule" || place.use === "scalar" || keys.length < 2) return undefined;
  const name = keys.find(
    (key) => analysis.operatorOf({ [key]: null }) && (Array.isArray(object[key]) || /^var$|\W/.test(key)),
  );
  return name && `${crowdedMessage(name)} If it is data, wrap it in \`gen.object\`.`;
}

function isRefused(analysis: Analysis, binding: Binding): boolean {
  const suspect = analysis.suspects.get(binding);
  return suspect?.isTested === true && !suspect.isData && !analysis.bindings.get(binding)?.isReadAsValues;
}

/** Notes how a binding is read. A read that tests it fails later on, if no other read takes it for data. */
export function watchRead(analysis: Analysis, read: Node, place: Place): Node {
  const binding = read.kind === "read" ? read.binding : undefined;
  const suspect = binding && analysis.suspects.get(binding);
  if (read.kind !== "read" || !binding || !suspect) return read;
  if (place.use !== "scalar" || read.segments.length > 1) {
    suspect.isData = true;
    return read;
  }
  suspect.isTested = true;
  const apply: Operation = (run, value) => {
    if (!isObject(value) || value !== loadStored(run, binding) || !isRefused(analysis, binding)) return value;
    const keys = Object.keys(value);
    const call = keys.length === 1 && suspect.objects.find(({ key }) => key === keys[0]);
    if (!call) return value;
    run.site = call.site;
    throw unknownOperator(call.key, analysis.settings);
  };
  return { kind: "call", site: read.site, apply, args: [read], type: "any", isGuard: true };
}

/** Has `check` report the bindings that are only ever tested. */
export function foreseeRefusedBindings(analysis: Analysis): void {
  for (const [binding, { objects }] of analysis.problems.findsAll ? analysis.suspects : []) {
    if (!isRefused(analysis, binding)) continue;
    for (const { key, site } of objects)
      analysis.foresee(analysis.places[site], unknownOperator(key, analysis.settings));
  }
}
