import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { didYouMean, nearest } from "../suggest.js";
import { quoteName } from "../value/describe.js";
import { isObject, setMember } from "../value/json.js";
import { member, memberAt } from "./member.js";
import { comparable } from "./operands.js";

/** Where a run keeps a variable, a binding, a list's element or a row's number. */
export interface Storage {
  readonly index: number;
  readonly isVariable: boolean;
}

/** What a `var` can see from its place in the config. */
export interface Visible {
  /** The current element, inside `map` and its like. */
  readonly element: Storage | undefined;
  find(name: string): Storage | undefined;
  all(): Map<string, Storage>;
  /** Whether a variable or binding of this name comes too late to be seen. */
  isDefinedLater(name: string): boolean;
}

function load(run: Run, { index, isVariable }: Storage): unknown {
  return isVariable ? run.variables[index] : run.slots[index];
}

export function store(run: Run, { index, isVariable }: Storage, value: unknown): void {
  (isVariable ? run.variables : run.slots)[index] = value;
}

export function variableNotFound(name: string, visible: Visible, data: unknown): FakelogicError {
  const known = [...visible.all().keys(), ...(isObject(data) ? Object.keys(data) : [])];
  const ending = visible.isDefinedLater(name)
    ? ": a variable sees only earlier ones, so move its definition above this one."
    : didYouMean(
        nearest(name, known),
        "Define it under `variables` (`var` cannot read other fields), pass it as input data, or give `var` a default.",
      );
  return new FakelogicError("VariableNotFound", `Variable ${quoteName(name)} is not defined${ending}`);
}

/** The value at a path, or `undefined`. `stored` is the variable or binding that the first segment names. */
export function readPath(
  run: Run,
  segments: readonly string[],
  stored: Storage | undefined,
  visible: Visible,
  isRequired: boolean,
): unknown {
  const { element } = visible;
  let value = element ? member(load(run, element), segments[0]) : undefined;
  if (value === undefined && stored) value = load(run, stored);
  if (value === undefined && !stored && !element) {
    value = member(run.data, segments[0]);
    if (value === undefined && isRequired) throw variableNotFound(segments[0], visible, run.data);
  }
  return memberAt(value, segments, 1);
}

/** What `{"var": ""}` gives: the element, or else the input data with the variables and bindings laid over it. */
export function readAll(run: Run, visible: Visible): unknown {
  if (visible.element) return load(run, visible.element);
  if (run.data !== null && !isObject(run.data)) return run.data;
  const stored = visible.all();
  if (stored.size === 0) return run.data;
  const merged: Record<string, unknown> = { ...run.data };
  run.spendValues(4 * (stored.size + Object.keys(merged).length));
  for (const [name, storage] of stored) setMember(merged, name, load(run, storage));
  return merged;
}

/** `var`, for a path that is known only now. */
export function readComputed(run: Run, visible: Visible, path: unknown, isRequired: boolean): unknown {
  if (path === undefined || path === null || path === "") return readAll(run, visible);
  const text = String(comparable(run, path));
  run.spendValues(2 + (text.length >>> 3));
  const segments = text.split(".");
  return readPath(run, segments, visible.find(segments[0]), visible, isRequired);
}

export function missing(run: Run, visible: Visible, args: unknown[]): unknown[] {
  const keys: unknown[] = Array.isArray(args[0]) ? args[0] : args;
  run.spendValues(keys.length);
  return keys.filter((key) => {
    const [path, fallback] = Array.isArray(key) ? (key as unknown[]) : [key];
    const found = readComputed(run, visible, path, false);
    const value = found === undefined ? fallback : found;
    return value === undefined || value === null || value === "";
  });
}

export function missingSome(run: Run, visible: Visible, needed: unknown, keys: unknown): unknown[] {
  const absent = missing(run, visible, Array.isArray(keys) ? keys : [keys]);
  const present = (member(keys, "length") as number) - absent.length;
  return present >= (comparable(run, needed) as number) ? [] : absent;
}
