import {
  bindFake,
  bindingCost,
  checkFakeOptionNames,
  computedFake,
  findType,
  fakeOptionsAt,
  readType,
} from "../../../operators/fake/fake.js";
import type { Sampler } from "../../../operators/fake/sampler.js";
import { ORIGIN } from "../../../operators/random/key.js";
import { isObject, type Json, type JsonObject, type ValueType } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Analysis } from "../analysis.js";
import type { ArrayNode, Node } from "../../program/program.js";
import { NULL } from "../../program/tree.js";
import { type Call, constantOf } from "./call.js";
import { analyseObject } from "./object.js";

function bindLiteral(analysis: Analysis, args: readonly Json[]): { sampler: Sampler; warnings: string[] } {
  const { settings, run } = analysis;
  const warnings: string[] = [];
  run.spendValues(bindingCost(args));
  const sampler = bindFake(args, settings, (warning) => warnings.push(warning));
  if (sampler.needsTrial) {
    run.position.moveTo(ORIGIN, 0);
    run.open(ORIGIN);
    sampler.sample(run);
  }
  return { sampler, warnings };
}

/** The type of a call whose arguments are computed, where its name alone settles that. */
function typeByName(name: Json | undefined, { settings }: Analysis): ValueType {
  if (typeof name !== "string" || settings.fakes.has(name)) return "any";
  if (/^[ui](8|16|32)$/.test(name)) return "integer";
  if (/^[ui]64$/.test(name)) return "bigInteger";
  return /^(f32|f64|normal)$/.test(name) ? "number" : "any";
}

/** Whether an argument is an object of options, though it could be taken for a call. */
function isOptions({ analysis, args: [type] }: Call, arg: Json, index: number): arg is JsonObject {
  const { kind, settings } = analysis;
  if (typeof type !== "string" || !isObject(arg)) return false;
  const options = settings.fakes.has(type) ? {} : fakeOptionsAt(type, index - 1);
  const name = analysis.operatorOf(arg);
  if (options === undefined) return false;
  // A classic config keeps a lone `min` or `max` as a call where a range needs both: that gives a count which fits.
  const mayStandAlone = name !== undefined && (type.startsWith("number.") || Object.keys(options).length > 2);
  if (kind !== "rule" && settings.logic === "classic" && !mayStandAlone) return false;
  return name === undefined || (Object.hasOwn(options, name) && !Array.isArray(arg[name]));
}

export function analyseFake(call: Call): Node {
  const { analysis, place } = call;
  const key = analysis.draw(place);
  const items = call.args.map((arg, index) =>
    isOptions(call, arg, index) ? analyseObject(analysis, arg, call.placeOf(index), call.scope) : call.operand(index),
  );
  const operands: ArrayNode = { kind: "array", items };
  const name = constantOf(operands.items[0] ?? NULL);
  if (name !== undefined && !analysis.attempt(place, () => readType(name, analysis.settings.fakes))) return NULL;
  const args = constantOf(operands) as Json[] | undefined;
  if (!args) {
    const type = typeof name === "string" ? findType(name, analysis.settings.fakes) : undefined;
    const options = items.at(1);
    if (type?.options && options?.kind === "object")
      analysis.attempt(place, () => checkFakeOptionNames(type, options.members.keys()));
    const node = call.operation(computedFake(key, analysis.settings), [operands], typeByName(name, analysis));
    return { ...node, ...type?.result };
  }

  // A large number and a bigint have the same digits, but not the same results, so those are never shared.
  const signature = stringify(args);
  const bound =
    (/\d{16}/.test(signature) ? undefined : analysis.samplers.get(signature)) ??
    analysis.attempt(place, () => bindLiteral(analysis, args));
  if (!bound) return NULL;
  analysis.samplers.set(signature, bound);
  for (const warning of bound.warnings) analysis.warn(place, warning, "FakeOperatorError");
  return { kind: "fake", site: analysis.site(place), key, sampler: bound.sampler };
}
