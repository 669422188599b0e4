import { missing, missingSome, readAll, readComputed, type Visible } from "../../../operators/logic/variables.js";
import type { Operation } from "../../../operators/run.js";
import { isObject, type JsonObject, type ValueType } from "../../../operators/value/json.js";
import { keysAsWritten } from "../../source/parse.js";
import type { Analysis } from "../analysis.js";
import { GEN_USAGES } from "../../config/names.js";
import { apart, memberPlace, type Place } from "../place.js";
import type { Binding, Node, ReadNode } from "../../program/program.js";
import { layersOf, type Names, type Scope } from "../scope.js";
import { folded, NULL, typeOf } from "../../program/tree.js";
import type { Call, CallAnalyser } from "./call.js";

/** Analyses variables or bindings in written order, and gives the scope in which they are all seen. */
export function bind(
  analysis: Analysis,
  written: JsonObject,
  place: Place,
  outer: Scope | undefined,
): { bindings: Binding[]; scope: Scope } {
  const keys = keysAsWritten(written);
  const names: Names = { outer: outer?.names, bindings: new Map(), declared: new Set(keys), isReadFreely: false };
  const scope: Scope = { names, element: outer?.element, repeats: outer?.repeats ?? [] };
  for (const name of keys) {
    const value = analysis.expression(written[name], memberPlace(place, name), scope);
    const { index, isVariable } = analysis.slot(!outer);
    const binding: Binding = { index, isVariable, name, value, membersRead: new Set() };
    names.bindings.set(name, binding);
    analysis.bindings.set(binding, names);
  }
  return { bindings: [...names.bindings.values()], scope };
}

interface VisibleBindings extends Visible {
  find(name: string): Binding | undefined;
}

function visibleFrom({ analysis, scope }: Call): VisibleBindings {
  const layers = layersOf(scope.names);
  analysis.run.spendValues(layers.length);
  // Slots are numbered in order, so a binding with a higher number comes too late for this call.
  const { variables, slots } = analysis;
  const isSeen = (binding: Binding | undefined): boolean =>
    binding !== undefined && binding.index < (binding.isVariable ? variables : slots);
  return {
    element: scope.element,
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
  };
}

/** A call that may read any name in sight. */
function readingFreely(call: Call, visible: Visible, apply: Operation, args: readonly Node[], type: ValueType): Node {
  for (const layer of layersOf(call.scope.names)) layer.isReadFreely = true;
  return { ...call.operation(apply, args, type), uses: () => visible.all().values() };
}

function readLiteralPath(
  call: Call,
  path: string,
  visible: VisibleBindings,
  fallback: Node,
  isRequired: boolean,
): Node {
  const { analysis } = call;
  const segments = path.split(".");
  const binding = visible.find(segments[0]);
  const isPlain = segments.length === 1 && !visible.element && fallback.kind === "literal";
  const constant = isPlain && binding?.value.kind === "literal" && folded(binding.value.value);
  if (constant) return constant;
  if (binding && segments.length === 1) binding.membersRead = undefined;
  binding?.membersRead?.add(segments[1]);
  const node: ReadNode = {
    kind: "read",
    site: analysis.site(call.place),
    segments,
    binding,
    visible,
    isRequired,
    fallback,
  };
  if (isRequired && !binding && !visible.element) analysis.inputs.push(node);
  if (binding && segments.length > 1 && call.args.length === 1 && !visible.element) analysis.memberReads.push(node);
  // Asked now, while the variable before it is fresh, so that a chain of them never recurses deeply.
  typeOf(node);
  return node;
}

function analyseVar(call: Call): Node {
  call.takeAtMost(2);
  const visible = visibleFrom(call);
  const [path = NULL, fallback = NULL] = call.operands(2);
  const isRequired = call.args.length < 2 && call.analysis.settings.missingVariables === "error";
  if (path.kind !== "literal") {
    const read: Operation = (run, name, otherwise) => {
      const value = readComputed(run, visible, name, isRequired);
      return value === undefined ? (otherwise ?? null) : value;
    };
    return readingFreely(call, visible, read, [path, fallback], "any");
  }
  if (path.value !== null && path.value !== "")
    return readLiteralPath(call, String(path.value), visible, fallback, isRequired);
  if (visible.element) return { kind: "slot", slot: visible.element, type: "any" };
  return readingFreely(call, visible, (run) => readAll(run, visible), [], "any");
}

function analyseMissing(call: Call): Node {
  const visible = visibleFrom(call);
  return readingFreely(
    call,
    visible,
    (run, keys) => missing(run, visible, keys as unknown[]),
    [call.allOperands()],
    "list",
  );
}

function analyseMissingSome(call: Call): Node {
  if (call.args.length < 2) return call.misused('[1, ["a", "b"]]');
  call.takeAtMost(2);
  const visible = visibleFrom(call);
  return readingFreely(
    call,
    visible,
    (run, needed, keys) => missingSome(run, visible, needed, keys),
    call.operands(2),
    "list",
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
    body: analysis.expression(body, { ...call.writtenAt(1), wrappers: place.wrappers + 1 }, scope),
  };
}

export const VARIABLE_CALLS: readonly [string, CallAnalyser][] = [
  ["var", analyseVar],
  ["missing", analyseMissing],
  ["missing_some", analyseMissingSome],
  ["gen.let", analyseLet],
];
