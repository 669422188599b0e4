// Some constraints cannot be reasoned about, so a call is sampled to see whether its values meet them.
import type { AST } from "@eslint-community/regexpp";
import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import { FakelogicError } from "../../../operators/errors.js";
import { bindFake, findType } from "../../../operators/fake/fake.js";
import { ENGLISH } from "../../../operators/fake/locale/locale.js";
import { DEFAULT_LIMITS } from "../../../operators/limits.js";
import { ORIGIN } from "../../../operators/random/key.js";
import { Run } from "../../../operators/run.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Values } from "./field.js";
import { type Budget, parsePattern } from "./patterns/matching.js";

/** What the validator that follows a field's values makes of a text. */
export interface TextJudge {
  hasFormat(format: string, text: string): boolean;
  /** False, too, for a pattern that cannot be matched in linear time. */
  matches(pattern: string, text: string): boolean;
}

/** What one translation has tried out, since a schema asks for the same many times. */
export interface Trials {
  /** Only with one may values need validation. */
  readonly judge?: TextJudge;
  readonly customFakes: ReadonlySet<string>;
  readonly budget: Budget;
  readonly texts: Map<string, Values | undefined>;
  tree(pattern: string): AST.Pattern | undefined;
  /** Values of a `fake` call, the same in every translation. None if the call fails or warns. */
  sample(call: readonly Json[], count: number): readonly unknown[];
}

export const SAMPLES = 24;
/** For all the patterns of a schema. It takes a few seconds. */
const MOST_STEPS = 30_000_000;
const MOST_STEPS_AT_ONCE = 500_000;
const BINDING_STEPS = 500;
const LIMITS = { ...DEFAULT_LIMITS, values: 100_000, characters: 100_000 };
const SETTINGS = { locale: ENGLISH, now: SEEDED_NOW, limits: LIMITS, fakes: new Map<string, never>() };

/** The arguments of an expression that is one `fake` call with plain arguments. */
export function callOf(expression: Json): Json[] | undefined {
  const call = isObject(expression) && expression.fake !== undefined ? [expression.fake].flat() : undefined;
  return call?.some(isObject) ? undefined : call;
}

function draw(call: readonly Json[], count: number, budget: Budget): unknown[] {
  if (typeof call[0] !== "string" || !findType(call[0], SETTINGS.fakes)) return [];
  const run = new Run({ seedKey: ORIGIN, limits: LIMITS, now: SEEDED_NOW });
  const warnings: string[] = [];
  budget.steps -= BINDING_STEPS;
  try {
    const { sample } = bindFake(call, SETTINGS, (warning) => warnings.push(warning));
    return Array.from({ length: warnings.length > 0 ? 0 : count }, (_, record) => {
      run.refill();
      run.position.moveTo(ORIGIN, record);
      run.open(ORIGIN);
      const value = sample(run);
      budget.steps -= typeof value === "string" ? value.length : 1;
      return value;
    });
  } catch (error) {
    // A part that a bundle lacks is for the user to import.
    if (!(error instanceof FakelogicError) || error.message.includes('import "fakelogic/')) throw error;
    if (error.code === "LimitExceeded") budget.steps -= LIMITS.values;
    return [];
  }
}

/** Holds some work to a share of the budget, so that one hard pattern leaves enough for the others. */
export function rationed<T>(budget: Budget, work: () => T): T {
  const kept = Math.max(0, budget.steps - MOST_STEPS_AT_ONCE);
  budget.steps -= kept;
  const result = work();
  budget.steps += kept;
  return result;
}

export function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as T;
}

export function createTrials(judge?: TextJudge, customFakes: ReadonlySet<string> = new Set()): Trials {
  const budget = { steps: MOST_STEPS };
  const trees = new Map<string, AST.Pattern | undefined>();
  const samples = new Map<string, unknown[]>();
  return {
    judge,
    customFakes,
    budget,
    texts: new Map(),
    tree: (pattern) => cached(trees, pattern, () => parsePattern(pattern)),
    sample: (call, count) =>
      budget.steps < 0 ? [] : cached(samples, stringify([count, ...call]), () => draw(call, count, budget)),
  };
}
