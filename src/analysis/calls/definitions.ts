import { limitExceeded } from "../../../operators/limits.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import { isObject, type JsonObject } from "../../../operators/value/json.js";
import { GEN_USAGES } from "../../config/names.js";
import type { Binding, Definition, Node } from "../../program/program.js";
import { NULL } from "../../program/tree.js";
import { planInlining } from "../inlining.js";
import { keyOf, memberPlace, type Place, topPlace } from "../place.js";
import { layersOf, type Names, type Scope } from "../scope.js";
import type { Call } from "./call.js";

type Arguments = readonly (readonly [name: string, value: Node])[];

function bindArguments({ analysis }: Call, args: Arguments): Binding[] {
  return args.map(([name, value]) => ({ ...analysis.slot(), name, value, membersRead: new Set() }));
}

/** A definition sees its arguments, the variables, and the numbers of the rows around the use. */
function analyseBody(
  call: Call,
  name: string,
  bindings: Binding[],
  repeats: Scope["repeats"],
  standing: Partial<Place>,
): Node {
  const { analysis, place } = call;
  const names: Names = {
    outer: layersOf(call.scope.names).at(-1),
    bindings: new Map(bindings.map((binding) => [binding.name, binding])),
    declared: new Set(),
    isReadFreely: false,
    isReadAsValues: false,
  };
  for (const binding of bindings) analysis.bindings.set(binding, names);
  const at = {
    ...memberPlace(topPlace("definitions"), name),
    isResult: place.isResult,
    use: useOf(place),
    ...standing,
  };
  const { openCalls } = analysis;
  analysis.openCalls = 0;
  const body = analysis.expression(analysis.config.definitions?.[name] ?? null, at, {
    names,
    level: undefined,
    repeats,
  });
  analysis.openCalls = openCalls;
  return body;
}

function useOf({ use }: Place): Place["use"] {
  return use === "scalar" || use === "compared" ? use : undefined;
}

/** Each use draws from a position of its own. */
function drawnAnew(call: Call, body: Node): Node {
  const key = keyOf(call.place);
  return { kind: "shifted", shift: call.operation((run) => run.position.enter(key), [], "any"), body };
}

function writtenOut(call: Call, name: string, args: Arguments): Node {
  const { analysis, place, scope } = call;
  const { limits } = analysis.settings;
  if (analysis.openUses >= limits.depth)
    return (
      analysis.attempt(place, () => {
        throw limitExceeded("depth", limits);
      }) ?? NULL
    );
  const bindings = bindArguments(call, args);
  const drawsBefore = analysis.draws;
  analysis.openUses += 1;
  const body = analyseBody(call, name, bindings, scope.repeats, { objectDepth: place.objectDepth, key: place.key });
  analysis.openUses -= 1;
  return { kind: "let", bindings, body: analysis.draws > drawsBefore ? drawnAnew(call, body) : body };
}

function shared(call: Call, name: string, args: Arguments, levels: number): Node {
  const { analysis, place, scope } = call;
  const repeats = scope.repeats.slice(0, levels);
  const variant = JSON.stringify([
    name,
    args.map(([key]) => key),
    repeats.length,
    analysis.variables,
    place.isResult,
    useOf(place),
  ]);
  const definition: Definition = analysis.definitions.get(variant) ?? { body: NULL };
  if (!analysis.definitions.has(variant)) {
    analysis.definitions.set(variant, definition);
    // The slots of its frame are numbered from 0, in the order of the values that the use passes.
    const { slots } = analysis;
    analysis.slots = 0;
    const bindings = bindArguments(
      call,
      args.map(([key], index) => [key, { kind: "slot", slot: { index, isVariable: false }, type: "any" }]),
    );
    const own = repeats.map(() => ({ indexSlot: analysis.slot(), countSlot: analysis.slot() }));
    definition.body = analyseBody(call, name, bindings, own, {});
    analysis.slots = slots;
  }
  analysis.draws += 1;
  const numbers = repeats.flatMap(({ indexSlot, countSlot }) => [indexSlot, countSlot]);
  // The arguments draw from the use's own position, so they are bound before it moves.
  const bindings = bindArguments(call, args);
  const values = [...bindings, ...numbers].map((slot): Node => ({ kind: "slot", slot, type: "any" }));
  return {
    kind: "let",
    bindings,
    body: drawnAnew(call, { kind: "use", site: analysis.site(place), definition, args: values }),
  };
}

function unknownDefinition({ analysis, place }: Call, name: string, definitions: JsonObject): Node {
  const names = Object.keys(definitions);
  const advice = names.length > 0 ? `There are ${listNames(names)}.` : "Add it to the config's object `definitions`.";
  return analysis.fail(place, `There is no definition ${quoteName(name)}${didYouMean(nearest(name, names), advice)}`);
}

export function analyseUse(call: Call): Node {
  const { analysis } = call;
  const [name, written = {}] = call.args;
  if (call.args.length > 2 || typeof name !== "string" || !isObject(written))
    return call.misused(GEN_USAGES["gen.use"]);
  const { definitions = {} } = analysis.config;
  if (!Object.hasOwn(definitions, name)) return unknownDefinition(call, name, definitions);
  const args: Arguments = Object.keys(written)
    .sort()
    .map((key) => [key, call.plain(analysis.expression(written[key], memberPlace(call.placeOf(1), key), call.scope))]);
  const inlining = (analysis.inlining ??= planInlining(analysis.config));
  return inlining.shared.has(name) ? shared(call, name, args, inlining.levels) : writtenOut(call, name, args);
}
