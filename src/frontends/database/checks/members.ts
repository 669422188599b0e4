import { isError } from "../../../../operators/value/builtins.js";
import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { RequiredMember } from "../../values/field.js";
import { any, type Formula, NEVER, demand } from "./formula.js";
import { type CheckContext, columnType } from "./kinds.js";
import type { Sql } from "./sql.js";

export const CONTAINMENTS = ["?", "?&", "?|", "@>"];

const bare = (sql: Sql): Sql => (sql.op === "cast" ? bare(sql.args[0]) : sql);

function having(subject: Sql, members: readonly RequiredMember[], context: CheckContext): Formula | undefined {
  const { op, name = "" } = bare(subject);
  if (op !== "column" || !/^jsonb?$/.test(columnType(context, name).name)) return undefined;
  return demand([name], { constraints: { jsonType: "object", members } });
}

/** That `column ->> 'name'` has a value, or one of these. */
export function memberRead({ op, args }: Sql, context: CheckContext, options?: readonly Json[]): Formula | undefined {
  const path = op === "->>" || (op === "->" && !options) ? bare(args[1]).value : undefined;
  if (typeof path !== "string") return undefined;
  const name = context.dialect === "sqlite" ? /^(?:\$\.)?(\w+)$/.exec(path)?.[1] : path;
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
  const { op: form, args, value } = bare(right);
  if (op === "@>") return has(typeof value === "string" ? membersOf(value) : undefined);
  const listed =
    form === "array" ? args.map((arg) => bare(arg).value) : /^\{([^"\\{}]+)\}$/.exec(String(value))?.[1].split(",");
  const names = op === "?" ? [value] : listed;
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
