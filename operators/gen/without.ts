import { FakelogicError } from "../errors.js";
import { wrongArgument } from "../prefixed/definition.js";
import { readSegments } from "../prefixed/list.js";
import type { Operation, Run } from "../run.js";
import { didYouMean, nearest } from "../suggest.js";
import { listNames, quoteName } from "../value/describe.js";
import { isObject, setMember } from "../value/json.js";

type Holder = Record<string, unknown>;

const isHolder = (value: unknown): value is Holder => typeof value === "object" && value !== null;
const holds = (value: unknown, key: string): value is Holder =>
  isHolder(value) && Object.prototype.propertyIsEnumerable.call(value, key) && value[key] !== undefined;

/** How many of the keys can be followed, and the value that those lead to. */
function followed(value: unknown, keys: readonly string[]): [count: number, value: unknown] {
  let count = 0;
  for (; count < keys.length && holds(value, keys[count]); count += 1) value = value[keys[count]];
  return [count, value];
}

function noSuchMember(run: Run, object: Holder, keys: readonly string[], isList: boolean): FakelogicError {
  const [count, holder] = followed(object, keys);
  const names = isObject(holder) ? Object.keys(holder) : [];
  run.spendValues(4 * names.length);
  const ending = didYouMean(
    nearest(keys[count] ?? "", names),
    names.length > 0 ? `The members are ${listNames(names)}.` : "",
  );
  const advice = isList
    ? "An array is one path: give each member as an argument of its own."
    : 'If it may be missing, set `missingVariables` to "null".';
  const problem = `There is no member ${quoteName(keys.slice(0, count + 1).join("."))} to drop`;
  return new FakelogicError("VariableNotFound", `${problem}${ending} ${advice}`);
}

function dropped(run: Run, holder: Holder, paths: readonly (readonly string[])[]): unknown {
  const kept: Holder = {};
  const keys = Object.keys(holder);
  run.spendValues(2 + keys.length * (2 + paths.length));
  for (const key of keys) {
    const inner = paths.filter((path) => path[0] === key).map((path) => path.slice(1));
    if (inner.some((path) => path.length === 0)) continue;
    setMember(kept, key, inner.length > 0 ? dropped(run, holder[key] as Holder, inner) : holder[key]);
  }
  return Array.isArray(holder) ? Object.values(kept) : kept;
}

/** Takes the object and the list of paths. A typo in a path would leak a member, so it fails unless `isLenient`. */
export function dropMembers(isLenient: boolean): Operation {
  return (run, object, paths) => {
    if ((object ?? null) === null) return null;
    if (!isObject(object)) throw wrongArgument("an object to drop members from", object);
    const found = (paths as unknown[]).flatMap((path) => {
      const keys = Array.isArray(path) ? path.map((key) => readSegments(key, run).join(".")) : readSegments(path, run);
      if (keys.length > 0 && followed(object, keys)[0] === keys.length) return [keys];
      if (!Array.isArray(path) && holds(object, String(path))) return [[String(path)]];
      if (isLenient) return [];
      throw noSuchMember(run, object, keys, Array.isArray(path));
    });
    return dropped(run, object, found);
  };
}
