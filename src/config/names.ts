import { ADDED_OPERATORS } from "../../operators/community/operators.js";
import { PREFIXED_OPERATORS } from "../../operators/prefixed/operators.js";
import { isObject } from "../../operators/value/json.js";

/** A closed set: a new bare name would turn somebody's data into a call. */
export const BARE_NAMES = [
  ..."var missing missing_some if ?: and or ! !! == === != !== > >= < <= + - * / % min max".split(" "),
  ..."map filter reduce all some none merge in cat substr log fake preserve".split(" "),
];

/** How each prefixed operator is called that is more than a function of its arguments. */
export const GEN_USAGES: Readonly<Record<string, string>> = {
  "gen.object": '{"key": expression}',
  "gen.repeat": '[count, body] or [count, body, {"uniqueBy": ["field"]}]',
  "gen.optional": "[probability, expression]",
  "gen.weighted": "[[weight, expression], ...]",
  "gen.let": '[{"name": expression}, body]',
  "gen.index": "[] or [level]",
  "gen.count": "[] or [level]",
  "gen.ref": '["table.field"] or ["table.field", {"earlier": true, "skew": 1}]',
  "gen.row": '["table"] or ["table", {"earlier": true, "skew": 1}]',
  "gen.parent": '["table"] or ["table", {"least": 0, "shuffle": true}]',
  "gen.children": '["table"] or ["table", {"name": "relation"}]',
  "gen.childCount": '["table"] or ["table", {"name": "relation"}]',
  "gen.table": '["name", list]',
  "gen.omit": "[]",
  "gen.until": "[expression, condition]",
  "gen.valid": "[jsonSchema, expression]",
  "gen.seed": "[seed, expression]",
  "gen.use": '["name"] or ["name", {"argument": expression}]',
  "gen.keyed": "[key, expression]",
  "gen.mask": '[key, expression] or [key, expression, {"unique": true}]',
  "gen.without": "[object, path, ...]",
  "gen.coalesce": "[a, b, ...]",
  "math.decimal": "[expression, digits]",
  "gen.input": "[path] or [path, default]",
};

/** How each bare name is called that the logics "community" and "datafake" add. */
export const ADDED_USAGES: ReadonlyMap<string, string> = new Map([
  ["val", "[key, ...]"],
  ["exists", "[key, ...]"],
  ["??", "[a, b, ...]"],
  ["try", "[expression, fallback, ...]"],
  ["throw", "[error]"],
  ["sort", "[list, ascending?, key?]"],
  ...[...ADDED_OPERATORS].map(([name, { parameters }]) => [name, `[${parameters.join(", ")}]`] as const),
]);

export const PREFIXED_NAMES = [...Object.keys(GEN_USAGES), ...PREFIXED_OPERATORS.keys()];

const bareNames = new Set(BARE_NAMES);

export function isReserved(name: string): boolean {
  return bareNames.has(name) || /^(gen|str|math|date|list)\./.test(name);
}

/** The operator that a value calls: an object is a call if its only key is reserved, or is a custom operator's name. */
export function calledName(value: unknown, custom?: ReadonlyMap<string, unknown>): string | undefined {
  const keys = isObject(value) ? Object.keys(value) : [];
  return keys.length === 1 && (isReserved(keys[0]) || custom?.has(keys[0])) ? keys[0] : undefined;
}
