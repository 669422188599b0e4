import { PREFIXED_OPERATORS } from "../../operators/prefixed/operators.js";

/** A closed set: a new bare name would turn somebody's data into a call. */
export const BARE_NAMES = [
  ...[
    "var",
    "missing",
    "missing_some",
    "if",
    "?:",
    "and",
    "or",
    "!",
    "!!",
    "==",
    "===",
    "!=",
    "!==",
    ">",
    ">=",
    "<",
    "<=",
  ],
  ...["+", "-", "*", "/", "%", "min", "max", "map", "filter", "reduce", "all", "some", "none", "merge", "in"],
  ...["cat", "substr", "log", "fake", "preserve"],
];

/** How each `gen.` operator is called. */
export const GEN_USAGES: Readonly<Record<string, string>> = {
  "gen.object": '{"key": expression}',
  "gen.repeat": '[count, body] or [count, body, {"uniqueBy": ["field"]}]',
  "gen.optional": "[probability, expression]",
  "gen.weighted": "[[weight, expression], ...]",
  "gen.let": '[{"name": expression}, body]',
  "gen.index": "[] or [level]",
  "gen.count": "[] or [level]",
  "gen.ref": '["table.field"]',
  "gen.row": '["table"]',
  "gen.seed": "[seed, expression]",
};

export const PREFIXED_NAMES = [...Object.keys(GEN_USAGES), ...PREFIXED_OPERATORS.keys()];

const bareNames = new Set(BARE_NAMES);

/** Whether an object with this one key is a call, custom operators aside. */
export function isReserved(name: string): boolean {
  return bareNames.has(name) || /^(gen|str|math|date|list)\./.test(name);
}
