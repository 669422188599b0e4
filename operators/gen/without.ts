import { FakelogicError } from "../errors.js";
import { wrongArgument } from "../prefixed/definition.js";
import { readSegments } from "../prefixed/list.js";
import type { Operation, Run } from "../run.js";
import { didYouMean, nearest } from "../suggest.js";
import { listNames, quoteName } from "../value/describe.js";
import { isObject, setMember } from "../value/json.js";

type Members = Record<string, unknown>;

const isHolder = (value: unknown): value is Members => typeof value === "object" && value !== null;
const holds = (value: unknown, key: string): value is Members =>
  isHolder(value) && Object.prototype.propertyIsEnumerable.call(value, key) && value[key] !== undefined;

/** The error for keys that lead nowhere. */
function gapIn(run: Run, value: unknown, keys: readonly string[]): (() => FakelogicError) | undefined {
  for (const [at, key] of keys.entries()) {
    if (holds(value, key)) value = value[key];
    else
      return () => {
        const names = isObject(value) ? Object.keys(value) : [];
        run.spendValues(4 * names.length);
        const ending = didYouMean(nearest(key, names), names.length > 0 ? `The members are ${listNames(names)}.` : "");
        const problem = `There is no member ${quoteName(keys.slice(0, at + 1).join("."))} to drop${ending}`;
        return new FakelogicError(
          "VariableNotFound",
          `${problem} If it may be missing, set \`missingVariables\` to "null".`,
        );
      };
  }
  return undefined;
}

function dropped(run: Run, holder: Members, paths: readonly (readonly string[])[]): unknown {
  const kept: Members = {};
  const keys = Object.keys(holder);
  run.spendValues(2 + keys.length * (2 + paths.length));
  for (const key of keys) {
    const inner = paths.filter((path) => path[0] === key).map((path) => path.slice(1));
    if (inner.some((path) => path.length === 0)) continue;
    setMember(kept, key, inner.length > 0 ? dropped(run, holder[key] as Members, inner) : holder[key]);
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
      const gap = gapIn(run, object, keys);
      if (!gap && keys.length > 0) return [keys];
      if (!Array.isArray(path) && holds(object, String(path))) return [[String(path)]];
      if (isLenient) return [];
      throw gap?.() ?? wrongArgument("the path of a member", path);
    });
    return dropped(run, object, found);
  };
}
