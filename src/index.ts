import type { Json } from "../operators/value/json.js";
import type { Config } from "./config/config.js";
import type { Options } from "./config/options.js";
import { type CheckOptions, inspect } from "./library/check.js";
import { createGenerator, type DataGenerator } from "./library/generator.js";
import { loadSource, translationOf } from "./library/load.js";
import { type Diagnostic, type Hint, Problems } from "./source/problems.js";
import type { Source } from "./source/read.js";
import type { StandardSource, TypedSource } from "./library/standard.js";

export type { CustomOperator } from "../operators/custom.js";
export { FakelogicError } from "../operators/errors.js";
export type { ErrorCode, TraceEntry } from "../operators/errors.js";
export type { CustomFake, FakeContext } from "../operators/fake/custom.js";
export { loadLocale } from "../operators/fake/locale/load.js";
export type { Limits } from "../operators/limits.js";
export type { Seed } from "../operators/random/key.js";
export type { JsonObject } from "../operators/value/json.js";
export { stringify } from "../operators/value/stringify.js";
export { register } from "./library/register.js";
export type { RegisterOptions } from "./library/register.js";
export type { CallSettings } from "./config/call-settings.js";
export type { Explanation } from "./library/explain.js";
export { factory } from "./library/factory.js";
export type { BuildSettings, Factory } from "./library/factory.js";
export type { Overrides } from "./library/overrides.js";
export { serialize } from "./output/serialize.js";
export type { SerializeOptions } from "./output/serialize.js";
export { compileRule } from "./library/rules.js";
export type { CompiledRule } from "./library/rules.js";
export type { RowsOptions } from "./engine/selection.js";
export type { Config, DataGenerator, Diagnostic, Hint, Json, Options, Source, StandardSource };

/**
 * Makes a config, a JGD definition or a schema ready to generate from. It throws the first error in it.
 *
 * @example compile({ schema: { id: { fake: ["uuid"] } } }, { seed: 1 }).generateBatch(100)
 */
export function compile<T>(source: TypedSource<unknown, T>, options: Options & { side: "output" }): DataGenerator<T>;
export function compile<T = Json>(source: Source | TypedSource<T>, options?: Options): DataGenerator<T>;
export function compile<T>(source: Source, options: Options = {}): DataGenerator<T> {
  return createGenerator(loadSource(source, options, new Problems(false)));
}

/**
 * One record. `options.data` is the input data that `var` reads.
 *
 * @example generate({ schema: { "+": [{ var: "a" }, 1] } }, { data: { a: 2 } }) // 3
 */
export function generate<T>(source: TypedSource<unknown, T>, options: Options & { side: "output"; data?: unknown }): T;
export function generate<T = Json>(source: Source | TypedSource<T>, options?: Options & { data?: unknown }): T;
export function generate<T>(source: Source, options: Options & { data?: unknown } = {}): T {
  const { data, ...rest } = options ?? {};
  return compile<T>(source, rest).generate(data);
}

/**
 * The config that a JGD definition or a schema runs as. It cannot hold a Standard Schema's refinements.
 *
 * @example stringify(translate(readFileSync("api.json"), { component: "Pet" }), 2)
 */
export function translate(source: Source, options: Options = {}): Config {
  return translationOf(loadSource(source, options, new Problems(false)));
}

/**
 * The config that a JGD definition runs as. Pass the `fakes` that its placeholders name.
 *
 * @example writeFileSync("shop.json", stringify(translateJgd(readFileSync("shop.jgd")), 2))
 */
export function translateJgd(source: Source, options: Options = {}): Config {
  return translate(source, options);
}

/**
 * Every problem that shows without generating anything.
 *
 * @example check('{"schema": {"fake": ["frist_name"]}}')[0].message // … did you mean `first_name`?
 */
export function check(source: Source, options?: Options & { hints?: false }): Diagnostic[];
export function check(source: Source, options: CheckOptions): (Diagnostic | Hint)[];
export function check(source: Source, options: CheckOptions = {}): (Diagnostic | Hint)[] {
  return inspect(source, options).diagnostics;
}
