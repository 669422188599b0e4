import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { calledName } from "../config/names.js";

/** A call in an expression. */
export interface FoundCall {
  readonly written: JsonObject;
  readonly name: string;
  readonly args: readonly Json[];
  /** The names that the expression binds around it. */
  readonly bound: ReadonlySet<string>;
}

type Replace = (call: FoundCall) => Json | undefined;

export const argumentsOf = (written: Json): Json[] => (Array.isArray(written) ? written : [written]);

function mapMembers(object: JsonObject, map: (member: Json, key: string) => Json): JsonObject {
  const entries = Object.entries(object).map(([key, member]) => [key, map(member, key)] as const);
  return entries.every(([key, member]) => member === object[key]) ? object : Object.fromEntries(entries);
}

/** Replaces the calls for which `replace` gives an expression, outermost first. What does not change stays the same object. */
export function rewriteCalls(expression: Json, replace: Replace, bound: ReadonlySet<string> = new Set()): Json {
  const rewrite = (inner: Json): Json => rewriteCalls(inner, replace, bound);
  if (Array.isArray(expression)) {
    const items = expression.map(rewrite);
    return items.every((item, at) => item === expression[at]) ? expression : items;
  }
  if (!isObject(expression)) return expression;
  const name = calledName(expression);
  if (name === undefined) return mapMembers(expression, rewrite);
  if (name === "preserve") return expression;
  const args = argumentsOf(expression[name]);
  const replaced = replace({ written: expression, name, args, bound });
  if (replaced !== undefined) return replaced;
  const [first, body] = args;
  if (name === "gen.object" && args.length === 1 && isObject(first)) {
    const members = mapMembers(first, rewrite);
    return members === first ? expression : { [name]: members };
  }
  if (name !== "gen.let" || args.length !== 2 || !isObject(first)) return mapMembers(expression, rewrite);
  let inner = bound;
  const bindings = mapMembers(first, (value, key) => {
    const rewritten = rewriteCalls(value, replace, inner);
    inner = new Set(inner).add(key);
    return rewritten;
  });
  const newBody = rewriteCalls(body, replace, inner);
  return bindings === first && newBody === body ? expression : { [name]: [bindings, newBody] };
}

export function callsIn(expression: Json): FoundCall[] {
  const calls: FoundCall[] = [];
  rewriteCalls(expression, (call) => void calls.push(call));
  return calls;
}

/** The paths that an expression reads from the bindings around it, each as its segments. */
export function pathsReadBy(expression: Json): string[][] {
  return callsIn(expression).flatMap(({ name, args, bound }) => {
    const asked = name.startsWith("missing") ? (args as unknown[]).flat() : [];
    const paths = (name === "var" ? [args[0]] : asked).filter((path) => typeof path === "string");
    return paths.map((path) => path.split(".")).filter(([first]) => !bound.has(first));
  });
}

/** The members that an expression reads from a binding, or nothing if it may read them all. */
export function membersReadBy(expression: Json, binding: string): string[] | undefined {
  const members = pathsReadBy(expression).flatMap(([first, member]) => (first === binding ? [member] : []));
  const spells = (part: Json): boolean => typeof part === "string" && part.startsWith(`${binding}.`);
  const isComputed = callsIn(expression).some(
    ({ name, args }) => name === "var" && callsIn(args[0] ?? null).some((call) => call.args.some(spells)),
  );
  return isComputed || members.some((member) => member === undefined) ? undefined : [...new Set(members)];
}

/** The expression with `null` wherever its outcome is `gen.omit`, so that it can be bound or compared. */
export function withNullForOmit(expression: Json): Json {
  const name = calledName(expression);
  if (name === undefined) return expression;
  const args = argumentsOf((expression as JsonObject)[name]);
  if (name === "gen.omit" && args.length === 0) return null;
  const isOutcome = (at: number): boolean => at % 2 === 1 || at === args.length - 1;
  if (["if", "?:", "gen.optional", "gen.let"].includes(name) && Array.isArray((expression as JsonObject)[name]))
    return { [name]: args.map((arg, at) => (isOutcome(at) ? withNullForOmit(arg) : arg)) };
  if (name !== "gen.weighted") return expression;
  return { [name]: args.map((pair) => (Array.isArray(pair) ? pair.map(withNullForOmit) : pair)) };
}
