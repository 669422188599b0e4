import type { LazyOperation } from "../../operators/run.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Json, JsonObject } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import { PREFIXED_NAMES } from "../config/names.js";
import type { Settings } from "../config/settings.js";
import type { LetNode, Node, Program } from "../program/program.js";
import { checkRowCounts } from "../program/tables.js";
import { literal, mayBeOmitted } from "../program/tree.js";
import type { Problems } from "../source/problems.js";
import { Analysis, type SourceKind } from "./analysis.js";
import { Call } from "./calls/call.js";
import { resolveDeals } from "./calls/deals.js";
import { DECIMAL_CALLS } from "./calls/decimal.js";
import { needsResultCheck } from "./calls/logic.js";
import { analyseObject } from "./calls/object.js";
import { analyseCustom } from "./calls/prefixed.js";
import { bind } from "./calls/variables.js";
import { findChildTables } from "./child-tables.js";
import { dialectOf } from "./dialects.js";
import { checkMembers } from "./members.js";
import { memberPlace, omissible, type Place, pointerOf, topPlace } from "./place.js";
import { resolveReferences } from "./references.js";
import type { Scope } from "./scope.js";
import { mistypedCallWarning } from "./typos.js";
import {
  crowdedRuleWarning,
  foreseeRefusedBindings,
  refuseCrowdedCall,
  refuseUnknownCall,
  unknownOperator,
} from "./unknown.js";

/** What analysis keeps of each part of a config, in values' worth of memory. */
const LITERAL_COST = 3;
const NODE_COST = 25;

function analyseCall(call: Call): Node {
  const { name, analysis } = call;
  const custom = analysis.settings.operators.get(name);
  if (custom) return analyseCustom(call, custom);
  const analyser = (call.scope.isDecimal && DECIMAL_CALLS.get(name)) || dialectOf(analysis).get(name);
  if (analyser) return analyser(call);
  const ending = /^date\.(now|today)$/.test(name)
    ? '. Write "now" as a date: {"date.format": ["now", "%Y-%m-%d"]}.'
    : didYouMean(nearest(name, PREFIXED_NAMES), "If this object is data, wrap it in `gen.object`.");
  return analysis.fail(call.place, `Unknown operator ${quoteName(name)}${ending}`);
}

function analyseTemplate(analysis: Analysis, object: JsonObject, place: Place, scope: Scope): Node {
  const { kind, problems, settings } = analysis;
  const keys = Object.keys(object);
  const crowded = keys.length > 1 && refuseCrowdedCall(analysis, keys, place);
  if (crowded) return crowded;
  const refusal = keys.length === 1 && refuseUnknownCall(analysis, keys[0], place);
  const warning =
    kind !== "translation" &&
    problems.wantsWarnings &&
    (mistypedCallWarning(object, scope, settings) ?? crowdedRuleWarning(analysis, object, place));
  if (warning && !refusal) analysis.warn(place, warning);
  // A likely typo is worth a warning before it is reached; `check` has reported it already.
  else if (warning && !problems.findsAll) analysis.warn(place, unknownOperator(keys[0], settings).message);
  return refusal || analyseObject(analysis, object, place, scope);
}

/** Each draws a value until the source takes it. `element` is enough for a list, which so stays a table. */
export interface Refinement {
  readonly record?: LazyOperation;
  readonly element?: LazyOperation;
}

function refined(node: Node, { record, element }: Refinement): Node {
  if (element && node.kind === "repeat" && node.uniques.length === 0)
    return { ...node, body: refined(node.body, { record: element }) };
  if (!record) return node;
  return { kind: "lazy", site: 0, apply: record, args: [node], type: "any", outcomes: [node], isRedraw: true };
}

/** Turns a config into a program. */
export function analyse(
  config: Config,
  settings: Settings,
  problems: Problems,
  kind: SourceKind,
  refine: Refinement = {},
): Program {
  const operators = new Set<string>();

  function expression(value: Json, place: Place, scope: Scope): Node {
    const isLiteral = typeof value !== "object" || value === null;
    analysis.run.spendValues(isLiteral ? LITERAL_COST : NODE_COST);
    if (isLiteral) return literal(value);
    if (Array.isArray(value)) {
      const items = value.map((item, index) => expression(item, memberPlace(place, index, true), scope));
      return { kind: "array", items, omits: items.some(mayBeOmitted) };
    }
    const name = analysis.operatorOf(value);
    if (name === undefined) return analyseTemplate(analysis, value, place, scope);
    operators.add(name);
    analysis.openCalls += 1;
    const node = analyseCall(new Call(analysis, name, value[name], place, scope));
    analysis.openCalls -= 1;
    analysis.note(node, name, place);
    return place.isResult && needsResultCheck(node)
      ? { kind: "result", site: analysis.site(place), value: node }
      : node;
  }

  const analysis: Analysis = new Analysis(config, kind, settings, problems, expression);
  // Site 0 stands for the schema as a whole.
  const schemaPlace = omissible(topPlace("schema"), settings.omitsRecords === true);
  analysis.site(schemaPlace);
  const { bindings, scope } = bind(analysis, config.variables ?? {}, topPlace("variables"), undefined);
  const body = refined(expression(config.schema, schemaPlace, scope), refine);
  const root: LetNode = { kind: "let", bindings, body };
  foreseeRefusedBindings(analysis);
  resolveDeals(analysis);
  resolveReferences(analysis, root);
  if (!problems.hasErrors) checkMembers(analysis, root.body);
  const childTables = problems.hasErrors ? new Map<string, string>() : findChildTables(analysis, root);
  if (!problems.hasErrors) checkRowCounts(root, settings.rowCounts, childTables);
  const { places, draws, inputs, calls, deals } = analysis;
  return {
    root,
    pointerOf: (site) => pointerOf(places[site]),
    isRandom: draws > 0,
    operators,
    inputs,
    childTables,
    deals,
    calls,
  };
}
