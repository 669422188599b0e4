import {
  INPUT_ONLY,
  isBlank,
  type IsMissing,
  missing,
  missingSome,
  type OnMissing,
  readAll,
  readComputed,
  type Storage,
  type Visible,
} from "../../../operators/logic/variables.js";
import type { Operation, Run } from "../../../operators/run.js";
import { isObject, type JsonObject, type ValueType } from "../../../operators/value/json.js";
import { keysAsWritten } from "../../source/parse.js";
import type { Analysis } from "../analysis.js";
import { GEN_USAGES } from "../../config/names.js";
import { apart, memberPlace, type Place } from "../place.js";
import type { Binding, Node, ReadNode } from "../../program/program.js";
import { isOtherField, layersOf, type Names, type Scope } from "../scope.js";
import { folded, NULL, typeOf } from "../../program/tree.js";
import { watchRead } from "../unknown.js";
import { type Call, type CallEntry, constantOf } from "./call.js";

/** Analyses variables or bindings in written order, and gives the scope in which they are all seen. */
export function bind(
  analysis: Analysis,
  written: JsonObject,
  place: Place,
  outer: Scope | undefined,
): { bindings: Binding[]; scope: Scope } {
  const keys = keysAsWritten(written);
  const names: Names = {
    outer: outer?.names,
    bindings: new Map(),
    declared: new Set(keys),
    isReadFreely: false,
    isReadAsValues: false,
  };
  const scope: Scope = { ...outer, names, level: outer?.level, repeats: outer?.repeats ?? [] };
  for (const name of keys) {
    const objectsBefore = analysis.boundObjects.length;
    const at: Place = { ...memberPlace(place, name), use: "bound" };
    const value: Node =
      !outer && analysis.settings.givenVariables?.has(name)
        ? { kind: "call", site: analysis.site(at), apply: (run) => run.given?.get(name), args: [], type: "any" }
        : analysis.expression(written[name], at, scope);
    const objects = analysis.boundObjects.splice(objectsBefore);
    const { index, isVariable } = analysis.slot(!outer);
    const binding: Binding = { index, isVariable, name, value, membersRead: new Set() };
    names.bindings.set(name, binding);
    analysis.bindings.set(binding, names);
    if (objects.length > 0) analysis.suspects.set(binding, { objects, isTested: false, isData: false });
  }
  return { bindings: [...names.bindings.values()], scope };
}

export interface VisibleBindings extends Visible {
  find(name: string): Binding | undefined;
}

const ADVICE = {
  config:
    "Define it under `variables` (`var` cannot read other fields), pass it as input data, or give `var` a default.",
  rule: "Pass it as input data, or give `var` a default.",
  element:
    "Here `var` reads a loop's element, or the error in `try`. For input data use `gen.input`, or give a default.",
};

export function visibleFrom({ analysis, scope }: Call, element: Storage | undefined): VisibleBindings {
  const layers = layersOf(scope.names);
  analysis.run.spendValues(layers.length);
  // Slots are numbered in order, so a binding with a higher number comes too late for this call.
  const { variables, slots } = analysis;
  const isSeen = (binding: Binding | undefined): boolean =>
    binding !== undefined && binding.index < (binding.isVariable ? variables : slots);
  return {
    element,
    advice: element ? ADVICE.element : analysis.kind === "rule" ? ADVICE.rule : ADVICE.config,
    find: (name) => layers.find((layer) => isSeen(layer.bindings.get(name)))?.bindings.get(name),
    all() {
      const seen = new Map<string, Binding>();
      for (const { bindings } of layers.toReversed()) {
        for (const binding of bindings.values()) {
          if (!isSeen(binding)) break;
          seen.set(binding.name, binding);
        }
      }
      return seen;
    },
    isDefinedLater: (name) => layers.some((layer) => layer.declared.has(name)),
    isField: (name) => analysis.kind === "config" && isOtherField(scope.field, name),
  };
}

/** A call that may read any name in sight. */
export function readingFreely(
  call: Call,
  visible: Visible,
  apply: Operation,
  args: readonly Node[],
  type: ValueType,
  readsValues = true,
): Node {
  for (const layer of visible === INPUT_ONLY ? [] : layersOf(call.scope.names)) {
    layer.isReadFreely = true;
    layer.isReadAsValues ||= readsValues;
  }
  return { ...call.operation(apply, args, type), uses: () => visible.all().values() };
}

/** A `var` with no path. */
export function readWhole(call: Call, visible: Visible): Node {
  if (visible.element) return { kind: "slot", slot: visible.element, type: "any" };
  const hasNames = layersOf(call.scope.names).some(({ declared }) => declared.size > 0);
  return readingFreely(call, visible, hasNames ? (run) => readAll(run, visible) : (run) => run.data, [], "any");
}

/** Without a `fallback`, what is missing may be an error. */
export function onMissingOf({ analysis, place }: Call, fallback?: Node): OnMissing {
  return fallback || place.use === "optional" ? "null" : analysis.settings.missingVariables;
}

export function readLiteralPath(call: Call, segments: string[], visible: VisibleBindings, fallback?: Node): Node {
  const { analysis, place } = call;
  const binding = visible.find(segments[0]);
  const isPlain = segments.length === 1 && !visible.element && (fallback ?? NULL).kind === "literal";
  const constant = isPlain && binding?.value.kind === "literal" && folded(binding.value.value);
  if (constant) return constant;
  if (binding && segments.length === 1) binding.membersRead = undefined;
  binding?.membersRead?.add(segments[1]);
  const onMissing = onMissingOf(call, fallback);
  const site = analysis.site(place);
  const node: ReadNode = { kind: "read", site, segments, binding, visible, onMissing, fallback: fallback ?? NULL };
  if (onMissing !== "null" && !binding && !visible.element) analysis.inputs.push(node);
  if (binding && segments.length > 1 && !fallback && !visible.element) analysis.memberReads.push(node);
  if (visible.element) analysis.elementReads.push(node);
  // Asked now, while the variable before it is fresh, so that a chain of them never recurses deeply.
  typeOf(node);
  return watchRead(analysis, node, place);
}

function analyseVar(call: Call, visible: VisibleBindings): Node {
  call.takeAtMost(2);
  const [path = NULL, fallback] = call.operands(2) as (Node | undefined)[];
  if (path.kind !== "literal") {
    const onMissing = onMissingOf(call, fallback);
    const read: Operation = (run, name, otherwise) => {
      const value = readComputed(run, visible, name, onMissing);
      return value === undefined ? (otherwise ?? null) : value;
    };
    return readingFreely(call, visible, read, [path, fallback ?? NULL], "any");
  }
  if (path.value === null || path.value === "") return readWhole(call, visible);
  if (call.analysis.settings.logic !== "classic" && /^\.\.\/|\\\./.test(String(path.value)))
    call.analysis.warn(
      call.place,
      "`var` knows no `../` or `\\.` in a path. Use `val`, which has levels and separate keys.",
    );
  return call.analysis.absorb(readLiteralPath(call, String(path.value).split("."), visible, fallback), [path]);
}

function analyseInput(call: Call): Node {
  return call.args.length > 2 ? call.misused(GEN_USAGES["gen.input"]) : analyseVar(call, INPUT_ONLY);
}

/** A call that asks whether paths are there. It reads no binding as a value, unless it may name that binding. */
function askingFor(call: Call, apply: (run: Run, visible: Visible, ...args: unknown[]) => unknown, args: Node[]): Node {
  const visible = visibleFrom(call, call.scope.level?.element);
  const paths = call.analysis.suspects.size > 0 && constantOf({ kind: "array", items: args });
  const isSuspect = (path: unknown): boolean =>
    call.analysis.suspects.has(visible.find(String(path).split(".")[0]) as Binding);
  const readsValues = paths !== false && (!Array.isArray(paths) || (paths as unknown[]).flat(3).some(isSuspect));
  return readingFreely(call, visible, (run, ...values) => apply(run, visible, ...values), args, "list", readsValues);
}

export function analyseMissing(call: Call, isMissing: IsMissing = isBlank): Node {
  return askingFor(call, (run, visible, keys) => missing(run, visible, isMissing, keys as unknown[]), [
    call.allOperands(),
  ]);
}

export function analyseMissingSome(call: Call, isMissing: IsMissing = isBlank): Node {
  if (call.args.length < 2) return call.misused('[1, ["a", "b"]]');
  call.takeAtMost(2);
  return askingFor(
    call,
    (run, visible, needed, keys) => missingSome(run, visible, isMissing, needed, keys),
    call.operands(2),
  );
}

function analyseLet(call: Call): Node {
  const { analysis, place } = call;
  const [written, body] = call.args;
  if (call.args.length !== 2 || !isObject(written)) return call.misused(GEN_USAGES["gen.let"]);
  const { bindings, scope } = bind(
    analysis,
    written,
    apart(call.writtenAt(0), `gen.let ${place.wrappers}`),
    call.scope,
  );
  return {
    kind: "let",
    bindings,
    body: analysis.expression(
      body,
      { ...call.writtenAt(1), wrappers: place.wrappers + 1, isOmissible: place.isOmissible },
      scope,
    ),
  };
}

export const VARIABLE_CALLS: readonly CallEntry[] = [
  ["var", (call) => analyseVar(call, visibleFrom(call, call.scope.level?.element))],
  ["gen.input", analyseInput],
  ["missing", analyseMissing],
  ["missing_some", analyseMissingSome],
  ["gen.let", analyseLet],
];
