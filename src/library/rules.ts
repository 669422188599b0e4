import { type Json } from "../../operators/value/json.js";
import { findHints } from "../analysis/hints/hints.js";
import { type CallSettings, refuseOtherSettings } from "../config/call-settings.js";
import { THRESHOLDS } from "../engine/engine.js";
import { type RuleFunction, standInFor } from "../engine/hot-rule.js";
import { Runtime } from "../engine/runtime.js";
import type { Diagnostic, Hint } from "../source/problems.js";
import { recordsBySettings } from "./calls.js";
import { type Explanation, toExplanation } from "./explain.js";
import { loadRule, type RuleOptions } from "./load.js";

/** A rule that is ready to be applied to input data. */
export interface CompiledRule<T = Json> {
  (data?: unknown, settings?: Pick<CallSettings, "now"> | number): T;
  /** The answer, with each call that was evaluated for it. */
  explain(data?: unknown, settings?: Pick<CallSettings, "now">): Explanation<T>;
  /** Likely mistakes in the rule. The option `strict` makes them errors. */
  readonly warnings: readonly Diagnostic[];
  /** What is legal and probably not meant. */
  readonly hints: readonly Hint[];
}

/**
 * The replacement for `jsonLogic.apply(rule, data)`. An unknown operator anywhere in the rule is refused now.
 * Without a seed or a `now`, each call reads the clock.
 *
 * @example compileRule({ ">=": [{ var: "age" }, 18] })({ age: 21 }) // true
 */
export function compileRule<T = Json>(rule: unknown, options: RuleOptions = {}): CompiledRule<T> {
  const loaded = loadRule(rule, options);
  const runtime = new Runtime(loaded);
  const recordsUnder = recordsBySettings(runtime, !runtime.settings.isSeeded && (options.now ?? null) === null);
  let next = 0;
  const plain = (data: unknown, settings?: unknown): Json => {
    refuseOtherSettings(settings);
    return recordsUnder(settings).at(next++, data);
  };
  // These are in sight of `apply`, since one more call would double the time of a small rule.
  let answer: Json | undefined;
  let hot: RuleFunction | undefined;
  let calls = 0;
  const warmUp = (data: unknown): Json => {
    calls += 1;
    if (calls !== THRESHOLDS.shared && calls !== THRESHOLDS.whole) return plain(data);
    const standIn = standInFor(runtime, plain, calls);
    if (typeof standIn === "function") return (hot = standIn)(data);
    answer = standIn;
    return plain(data);
  };
  // V8 is slow to call a function with fewer arguments than it names, so the settings are not named.
  const apply = (data?: unknown, ...rest: unknown[]): T => {
    if (rest.length > 0 && rest[0] !== undefined && typeof rest[0] !== "number") return plain(data, rest[0]) as T;
    return (answer !== undefined ? answer : hot !== undefined ? hot(data) : warmUp(data)) as T;
  };
  const explain = (data?: unknown, settings?: unknown): Explanation<T> => {
    refuseOtherSettings(settings);
    return toExplanation(recordsUnder(settings).investigate(next, data));
  };
  let hints: Hint[] | undefined;
  return Object.defineProperty(Object.assign(apply, { explain, warnings: loaded.problems.found, hints: [] }), "hints", {
    get: () => (hints ??= findHints(loaded.config, loaded.settings, true, loaded.locate)),
    enumerable: true,
  });
}
