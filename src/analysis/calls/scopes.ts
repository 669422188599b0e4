import { firstSuccess } from "../../../operators/community/control.js";
import { expected, invalidArguments } from "../../../operators/community/errors.js";
import { readKeys, readPath } from "../../../operators/logic/variables.js";
import type { Run } from "../../../operators/run.js";
import { isNumeric } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import type { Level } from "../scope.js";
import { type Call, type CallEntry, constantOf } from "./call.js";
import { useOfBranch } from "./logic.js";
import {
  onMissingOf,
  readingFreely,
  readLiteralPath,
  readWhole,
  visibleFrom,
  type VisibleBindings,
} from "./variables.js";

// The community's operators that read or open a scope.

/** The keys of a path. A lone array stands for its elements. */
function keysOf(run: Run, written: unknown): string[] {
  const values = written as unknown[];
  const keys = values.length === 1 && Array.isArray(values[0]) ? (values[0] as unknown[]) : values;
  run.spendValues(2 + keys.length);
  if (keys.findIndex((key) => typeof key !== "string") === -1) {
    for (const key of keys as string[]) run.scan(key.length);
    return keys as string[];
  }
  return keys.flatMap((key) => {
    if (key === null) return [];
    if (typeof key !== "string" && !isNumeric(key)) throw expected("a key or an index", key);
    run.scan(String(key).length);
    return [String(key)];
  });
}

interface Path {
  /** The keys after the level, if one is given. */
  readonly keys: Node[];
  readonly visible: VisibleBindings;
  /** Present where the path leads to a loop's index. */
  readonly index?: Node;
}

/** `[n]` before the keys climbs out: each loop is two levels, its index at the first and what is around it at the second. */
function analysePath(call: Call): Path {
  if (typeof call.written === "string" && /^\w+(\.\w+)+$/.test(call.written)) {
    const advice = `For a path, write {"${call.name}": ${JSON.stringify(call.written.split("."))}}; for one key, put it in an array.`;
    call.analysis.warn(call.place, `\`${call.name}\` takes this for one key with dots in it. ${advice}`);
  }
  const [first] = call.args;
  const climbs = Array.isArray(first) && first.length === 1 && Number.isInteger(first[0]);
  const height = climbs ? Math.abs(first[0] as number) : 0;
  const keys = call.operands().slice(Number(climbs));
  let level: Level | undefined = call.scope.level;
  for (let left = height; left > 1 && level; left -= 2) level = level.outer;
  if (height % 2 === 0) return { keys, visible: visibleFrom(call, level?.element) };
  // datalogic-rs counts a loop as one level, so any other key is sought around the loop.
  const visible = visibleFrom(call, level?.outer?.element);
  if (!level?.index || keys.length !== 1 || constantOf(keys[0]) !== "index") return { keys, visible };
  level.isIndexRead = true;
  return { keys, visible, index: { kind: "slot", slot: level.index, type: "integer" } };
}

function analyseVal(call: Call): Node {
  const { keys, visible, index } = analysePath(call);
  if (index) return index;
  const literals = keys.map(constantOf);
  if (!literals.every((key) => typeof key === "string" || typeof key === "number")) {
    const onMissing = onMissingOf(call);
    const read = (run: Run, values: unknown): unknown => readKeys(run, visible, keysOf(run, values), onMissing) ?? null;
    return readingFreely(call, visible, read, [{ kind: "array", items: keys }], "any");
  }
  return keys.length === 0 ? readWhole(call, visible) : readLiteralPath(call, literals.map(String), visible);
}

function analyseExists(call: Call): Node {
  const { keys, visible, index } = analysePath(call);
  const name = keys.length > 0 ? constantOf(keys[0]) : undefined;
  const stored = typeof name === "string" ? visible.find(name) : undefined;
  const read = (run: Run, path: string[]): unknown =>
    typeof name === "string" ? readPath(run, path, stored, visible, "null") : readKeys(run, visible, path, "null");
  const exists = (run: Run, values: unknown): boolean =>
    index !== undefined || read(run, keysOf(run, values)) !== undefined;
  const readsValues = typeof name !== "string" || stored !== undefined;
  return readingFreely(call, visible, exists, [{ kind: "array", items: keys }], "boolean", readsValues);
}

function analyseTry(call: Call): Node {
  const { analysis, place, scope } = call;
  if (call.args.length === 0) return analysis.failWhenReached(place, invalidArguments("`try` needs an expression"));
  const level: Level = { outer: scope.level, element: analysis.slot() };
  const outcomes = call.args.map((_, index) =>
    call.outcome(index, useOfBranch(call), index === 0 ? scope : { ...scope, level }),
  );
  return { ...call.lazily(firstSuccess(level.element), outcomes, "any"), outcomes };
}

export const SCOPE_CALLS: readonly CallEntry[] = [
  ["val", analyseVal],
  ["exists", analyseExists],
  ["try", analyseTry],
];
