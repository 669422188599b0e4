import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { didYouMean, nearest } from "../suggest.js";
import { describe, listNames, quoteName } from "../value/describe.js";
import { isObject, setMember } from "../value/json.js";
import { member, memberAt } from "./member.js";
import { comparable } from "./operands.js";

/** Where a run keeps a variable, a binding, a list's element or a row's number. */
export interface Storage {
  readonly index: number;
  readonly isVariable: boolean;
}

/** What a `var` that finds nothing does: fail for its first segment, give null, or fail for any segment. */
export const MISSING_VARIABLES = ["error", "null", "strict"] as const;
export type OnMissing = (typeof MISSING_VARIABLES)[number];

/** What a `var` can see from its place in the config. */
export interface Visible {
  /** The current element, inside `map` and its like. */
  readonly element: Storage | undefined;
  /** What to do about a name that is not found. */
  readonly advice: string;
  find(name: string): Storage | undefined;
  all(): Map<string, Storage>;
  /** Whether a variable or binding of this name comes too late to be seen. */
  isDefinedLater(name: string): boolean;
  /** Whether an object around the `var` has another member of this name. */
  isField?(name: string): boolean;
}

/** What `gen.input` sees. */
export const INPUT_ONLY = {
  element: undefined,
  advice: "Pass it as input data, or give `gen.input` a default.",
  find: (): undefined => undefined,
  all: (): Map<string, Storage> => new Map(),
  isDefinedLater: (): boolean => false,
};

export function loadStored(run: Run, { index, isVariable }: Storage): unknown {
  return isVariable ? run.variables[index] : run.slots[index];
}

export function store(run: Run, { index, isVariable }: Storage, value: unknown): void {
  (isVariable ? run.variables : run.slots)[index] = value;
}

function presentKeys(value: unknown): string[] {
  return isObject(value) ? Object.keys(value).filter((key) => member(value, key) !== undefined) : [];
}

/** Finding a suggestion takes time, and `try` can ask for it again and again. The next charge meets the debt. */
function chargeSuggestion(run: Run, holder: unknown, names: number): void {
  run.valuesLeft -= 4 * (names + (isObject(holder) ? Object.keys(holder).length : 0));
}

/** `data` is the input data, or in a loop the element. */
export function variableNotFound(name: string, visible: Visible, data: unknown): FakelogicError {
  const ending = visible.isDefinedLater(name)
    ? ": a variable sees only earlier ones, so move its definition above this one."
    : visible.isField?.(name)
      ? ": `var` cannot read other fields. Bind the value with `gen.let` around the object, and read it in both fields."
      : didYouMean(nearest(name, [...visible.all().keys(), ...presentKeys(data)]), visible.advice);
  return new FakelogicError("VariableNotFound", `Variable ${quoteName(name)} is not defined${ending}`);
}

/** Follows the segments after the first, and fails at one that is not there. */
function requiredMember(run: Run, value: unknown, segments: readonly string[]): unknown {
  for (let at = 1; at < segments.length; at += 1) {
    const holder = value;
    value = member(holder, segments[at]);
    if (value !== undefined) continue;
    chargeSuggestion(run, holder, 0);
    const [path, keys] = [segments.slice(0, at).join("."), presentKeys(holder)];
    const meant = nearest(segments[at], keys);
    const held = keys.length > 0 ? `It has ${listNames(keys)}.` : `It is ${describe(holder)}.`;
    const ending = didYouMean(meant && `${path}.${meant}`, `${held} Give \`var\` a default if it may be missing.`);
    throw new FakelogicError(
      "VariableNotFound",
      `${quoteName(path)} has no member ${quoteName(segments[at])}${ending}`,
    );
  }
  return value;
}

/** The value at a path, or `undefined`. `stored` is the variable or binding that the first segment names. */
export function readPath(
  run: Run,
  segments: readonly string[],
  stored: Storage | undefined,
  visible: Visible,
  onMissing: OnMissing,
): unknown {
  const { element } = visible;
  const holder = element ? loadStored(run, element) : run.data;
  let value = element || !stored ? member(holder, segments[0]) : undefined;
  if (value === undefined && stored) value = loadStored(run, stored);
  else if (value === undefined && (onMissing === "strict" || (onMissing === "error" && !element))) {
    chargeSuggestion(run, holder, visible.all().size);
    throw variableNotFound(segments[0], visible, holder);
  }
  return onMissing === "strict" ? requiredMember(run, value, segments) : memberAt(value, segments, 1);
}

/** What `{"var": ""}` gives: the element, or else the input data with the variables and bindings laid over it. */
export function readAll(run: Run, visible: Visible): unknown {
  if (visible.element) return loadStored(run, visible.element);
  if (run.data !== null && !isObject(run.data)) return run.data;
  const stored = visible.all();
  if (stored.size === 0) return run.data;
  const merged: Record<string, unknown> = { ...run.data };
  run.spendValues(4 * (stored.size + Object.keys(merged).length));
  for (const [name, storage] of stored) setMember(merged, name, loadStored(run, storage));
  return merged;
}

/** `var`, for a path that is known only now. */
export function readComputed(run: Run, visible: Visible, path: unknown, onMissing: OnMissing): unknown {
  if (path === undefined || path === null || path === "") return readAll(run, visible);
  const text = String(comparable(run, path));
  run.spendValues(2 + (text.length >>> 3));
  const segments = text.split(".");
  return readPath(run, segments, visible.find(segments[0]), visible, onMissing);
}

/** `val`, for keys that are known only now. */
export function readKeys(run: Run, visible: Visible, keys: readonly string[], onMissing: OnMissing): unknown {
  if (keys.length === 0) return readAll(run, visible);
  return readPath(run, keys, visible.find(keys[0]), visible, onMissing);
}

/** Whether `missing` lists a path that holds this value. */
export type IsMissing = (value: unknown) => boolean;

export const isBlank: IsMissing = (value) => value === undefined || value === null || value === "";

export function missing(run: Run, visible: Visible, isMissing: IsMissing, args: unknown[]): unknown[] {
  const keys: unknown[] = Array.isArray(args[0]) ? args[0] : args;
  run.spendValues(keys.length);
  return keys.filter((key) => {
    const [path, fallback] = Array.isArray(key) ? (key as unknown[]) : [key];
    const found = readComputed(run, visible, path, "null");
    return isMissing(found === undefined ? fallback : found);
  });
}

export function missingSome(
  run: Run,
  visible: Visible,
  isMissing: IsMissing,
  needed: unknown,
  keys: unknown,
): unknown[] {
  const absent = missing(run, visible, isMissing, Array.isArray(keys) ? keys : [keys]);
  const present = (member(keys, "length") as number) - absent.length;
  return present >= (comparable(run, needed) as number) ? [] : absent;
}
