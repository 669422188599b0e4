import type { Json } from "../../operators/value/json.js";
import type { Options } from "../config/options.js";
import { createGenerator } from "./generator.js";
import { loadRule } from "./load.js";

/** A rule that is ready to be applied to input data. */
export type CompiledRule = (data?: unknown) => Json;

/**
 * The replacement for `jsonLogic.apply(rule, data)`. An unknown operator anywhere in the rule is refused now.
 *
 * @example compileRule({ ">=": [{ var: "age" }, 18] })({ age: 21 }) // true
 */
export function compileRule(rule: unknown, options: Options = {}): CompiledRule {
  return createGenerator(loadRule(rule, options)).generate;
}
