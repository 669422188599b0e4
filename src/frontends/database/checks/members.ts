import { isError } from "../../../../operators/value/builtins.js";
import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { RequiredMember } from "../../values/field.js";
import { type CheckContext, columnType } from "./context.js";
import { any, demand, type Formula, NEVER } from "./formula.js";
import { elementsOfText, type Sql, withoutCasts } from "./sql.js";

export const CONTAINMENTS = ["?", "?&", "?|", "@>"];

function having(subject: Sql, members: readonly RequiredMember[], context: CheckContext): Formula | undefined {
  const { op, name = "" } = withoutCasts(subject);
  if (op !== "column" || !/^jsonb?$/.test(columnType(context, name).name)) return undefined;
  return demand([name], { constraints: { jsonType: "object", members } });
}

/** That `column ->> 'name'` has a value, or one of these. */
export function memberRead({ op, args }: Sql, context: CheckContext, options?: readonly Json[]): Formula | undefined {
  const path = op === "->>" || (op === "->" && !options) ? withoutCasts(args[1]).value : undefined;
  if (typeof path !== "string") return undefined;
  const name = context.traits.arrowsTakeJsonPaths ? /^(?:\$\.)?(\w+)$/.exec(path)?.[1] : path;
  return name === undefined ? undefined : having(args[0], [{ name, options }], context);
}

function membersOf(text: string): RequiredMember[] | undefined {
  try {
    const object = JSON.parse(text) as Json;
    if (typeof object !== "object" || object === null || Array.isArray(object)) return undefined;
    return Object.entries(object).map(([name, value]) => ({ name, options: [value] }));
  } catch (error) {
    if (isError(error) && error.name === "SyntaxError") return undefined;
    throw error;
  }
}

/** One of `CONTAINMENTS`, with a constant on its right. */
export function containment({ op, args: [left, right] }: Sql, context: CheckContext): Formula {
  const has = (members?: readonly RequiredMember[]): Formula => (members && having(left, members, context)) ?? NEVER;
  const wanted = withoutCasts(right);
  if (op === "@>") return has(typeof wanted.value === "string" ? membersOf(wanted.value) : undefined);
  const listed = wanted.op === "array" ? wanted.args.map((arg) => withoutCasts(arg).value) : elementsOfText(wanted);
  const names = op === "?" ? [wanted.value] : listed;
  if (!names?.every((name) => typeof name === "string")) return NEVER;
  const members = names.map((name) => ({ name }));
  return op === "?|" ? any(...members.map((member) => has([member]))) : has(members);
}

/** Each name once, with the options that all its demands share. */
export function mergedMembers(members: readonly RequiredMember[]): RequiredMember[] {
  const merged = new Map<string, RequiredMember>();
  for (const { name, options } of members) {
    const earlier = merged.get(name)?.options;
    const texts = options?.map((option) => stringify(option));
    merged.set(name, {
      name,
      options: earlier?.filter((option) => texts?.includes(stringify(option)) ?? true) ?? options,
    });
  }
  return [...merged.values()];
}
