/** Whether reading this key from a plain object could reach its prototype. */
export function isInherited(key: string): boolean {
  return key in Object.prototype;
}

/** A member of a value, or `undefined`. Methods and other members of built-in prototypes are never found. */
export function member(value: unknown, key: string): unknown {
  if (value === null || value === undefined) return undefined;
  if (isInherited(key) && !Object.hasOwn(value, key)) return undefined;
  const found = (value as Record<string, unknown>)[key];
  return typeof found === "function" ? undefined : found;
}

/** The value at a path, whose segments before `from` are already followed. */
export function memberAt(value: unknown, segments: readonly string[], from = 0): unknown {
  for (let at = from; at < segments.length && value !== undefined; at += 1) value = member(value, segments[at]);
  return value;
}

export interface PathStep {
  readonly key: string;
  /** What is left of the path; `undefined` at its end. */
  readonly rest: string | undefined;
}

/** Keys with more dots than this are matched only as the whole of a path. */
const MOST_DOTS = 16;

/** The ways in which a dotted path can start with a key that may hold dots itself, longest key first. */
export function pathSteps(path: string, has: (key: string) => boolean): PathStep[] {
  const steps: PathStep[] = [];
  for (let dot = path.indexOf("."); dot !== -1 && steps.length < MOST_DOTS; dot = path.indexOf(".", dot + 1)) {
    steps.unshift({ key: path.slice(0, dot), rest: path.slice(dot + 1) });
  }
  return [{ key: path, rest: undefined }, ...steps].filter((step) => has(step.key));
}

/** The value at a dotted path whose keys may hold dots themselves, or `undefined`. */
export function memberAtDotted(value: unknown, path: string | undefined): unknown {
  if (path === undefined) return value;
  const steps = pathSteps(path, (key) => member(value, key) !== undefined);
  return steps.map(({ key, rest }) => memberAtDotted(member(value, key), rest)).find((found) => found !== undefined);
}
