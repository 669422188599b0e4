import { didYouMean, nearest } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import type { Problems } from "../source/problems.js";
import { Analysis } from "./analysis.js";
import { Call } from "./calls/call.js";
import { analyseFake } from "./calls/fake.js";
import { GEN_CALLS } from "./calls/gen.js";
import { LOGIC_CALLS, needsResultCheck } from "./calls/logic.js";
import { analyseObject } from "./calls/object.js";
import { analyseCustom, PREFIXED_CALLS } from "./calls/prefixed.js";
import { bind, VARIABLE_CALLS } from "./calls/variables.js";
import { warnOfMistypedMembers } from "./members.js";
import { mistypedCallWarning } from "./typos.js";
import { calledName, PREFIXED_NAMES } from "../config/names.js";
import { memberPlace, type Place, pointerOf, topPlace } from "./place.js";
import type { LetNode, Node, Program } from "../program/program.js";
import { resolveReferences } from "./references.js";
import type { Scope } from "./scope.js";
import type { Settings } from "../config/settings.js";
import { checkRowCounts } from "../program/tables.js";
import { literal } from "../program/tree.js";

/** What analysis keeps of each part of a config, in values' worth of memory. */
const LITERAL_COST = 3;
const NODE_COST = 25;

const CALLS = new Map([...LOGIC_CALLS, ...VARIABLE_CALLS, ...GEN_CALLS, ...PREFIXED_CALLS, ["fake", analyseFake]]);

function analyseCall(call: Call): Node {
  const { name, analysis } = call;
  const custom = analysis.settings.operators.get(name);
  if (custom) return analyseCustom(call, custom);
  const analyser = CALLS.get(name);
  if (analyser) return analyser(call);
  const ending = didYouMean(nearest(name, PREFIXED_NAMES), "If this object is data, wrap it in `gen.object`.");
  return analysis.fail(call.place, `Unknown operator ${quoteName(name)}${ending}`);
}

/** Turns a config into a program. `isTranslated` marks one whose objects are known to be meant as they are. */
export function analyse(config: Config, settings: Settings, problems: Problems, isTranslated: boolean): Program {
  function expression(value: Json, place: Place, scope: Scope): Node {
    const isLiteral = typeof value !== "object" || value === null;
    analysis.run.spendValues(isLiteral ? LITERAL_COST : NODE_COST);
    if (isLiteral) return literal(value);
    if (Array.isArray(value)) {
      return { kind: "array", items: value.map((item, index) => expression(item, memberPlace(place, index), scope)) };
    }
    const name = calledName(value, settings.operators);
    if (name !== undefined) {
      const node = analyseCall(new Call(analysis, name, value[name], place, scope));
      return place.isResult && needsResultCheck(node)
        ? { kind: "result", site: analysis.site(place), value: node }
        : node;
    }
    const warning = !isTranslated && problems.wantsWarnings && mistypedCallWarning(value, scope, settings);
    if (warning) analysis.warn(place, warning);
    return analyseObject(analysis, value, place, scope);
  }

  const analysis: Analysis = new Analysis(settings, problems, expression);
  // Site 0 stands for the schema as a whole.
  const schemaPlace = topPlace("schema");
  analysis.site(schemaPlace);
  const { bindings, scope } = bind(analysis, config.variables ?? {}, topPlace("variables"), undefined);
  const root: LetNode = { kind: "let", bindings, body: expression(config.schema, schemaPlace, scope) };
  resolveReferences(analysis, root);
  if (!problems.hasErrors) warnOfMistypedMembers(analysis, root.body);
  if (!problems.hasErrors) checkRowCounts(root, settings.rowCounts);
  const { places, draws, inputs } = analysis;
  return { root, pointerOf: (site) => pointerOf(places[site]), isRandom: draws > 0, inputs };
}
