import { table } from "../../text/text.js";
import type { Json } from "../../value/json.js";
import { type BindContext, type FakeType, isBadArgument, readPatternArgument } from "../definition.js";
import { type Sampler, textSampler } from "../sampler.js";

function hasPairedParentheses(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth += 1;
    if (character === ")" && --depth < 0) return false;
  }
  return depth === 0;
}

function isValidPattern(pattern: string): boolean {
  try {
    new RegExp(pattern);
    return true;
  } catch {
    return false;
  }
}

/** datafake-rs cuts `(a|b)` at its bars and picks a piece as it is. So do we, where a pattern would give other text. */
export function bindAlternatives(regex: FakeType, args: readonly Json[], context: BindContext): Sampler {
  const pattern = readPatternArgument(args[0], context);
  if (!pattern.startsWith("(") || !pattern.endsWith(")")) return regex.bind(args, context);
  const alternatives = pattern.slice(1, -1).split("|");
  // `(a|b).(c|d)` starts and ends in the same way, but is no list.
  const isList = alternatives.every(hasPairedParentheses);
  try {
    if (!isList || !pattern.includes(".")) return regex.bind(args, context);
  } catch (error) {
    if (!isBadArgument(error)) throw error;
    if (!isList && (alternatives.length === 1 || isValidPattern(pattern))) throw error;
  }
  return textSampler(table(alternatives));
}
