import { FakelogicError } from "../errors.js";
import { limitExceeded, type Limits } from "../limits.js";
import { toResult } from "../logic/result.js";
import type { Key } from "../random/key.js";
import type { Operation } from "../run.js";
import { didYouMean, nearest } from "../suggest.js";
import { describe, quoteName } from "../value/describe.js";
import { isObject, type Json } from "../value/json.js";
import { OWN_TYPES } from "./catalog/catalog.js";
import { type CustomFake, customType } from "./custom.js";
import { withDatafakeArguments } from "./datafake/arguments.js";
import type { FakeType } from "./definition.js";
import { fakerMethodNames } from "./faker/methods.js";
import { methodSignature } from "./faker/signatures.js";
import { fakerType } from "./faker/type.js";
import { getLocale, type Locale } from "./locale/locale.js";
import { findLocaleName } from "./locale/names.js";
import type { Sampler } from "./sampler.js";

/** What a generator's `fake` calls share. */
export interface FakeSettings {
  readonly locale: Locale;
  /** In milliseconds. */
  readonly now: number;
  readonly limits: Limits;
  readonly fakes: ReadonlyMap<string, CustomFake>;
  /** Whether to run what datafake-rs runs: arguments that it ignores, and its literal `(a|b)`. */
  readonly followsDatafake?: boolean;
}

export function findType(name: string, fakes: FakeSettings["fakes"]): FakeType | undefined {
  const custom = fakes.get(name);
  if (custom) return customType(name, custom);
  return OWN_TYPES.get(name) ?? (fakerMethodNames().has(name) ? fakerType(name) : undefined);
}

/** The options that a type takes as its argument at this index, if it takes any there. */
export function fakeOptionsAt(name: string, index: number): object | undefined {
  const own = OWN_TYPES.get(name)?.options;
  if (own) return index === 0 ? Object.fromEntries(own.map((key) => [key, true])) : undefined;
  const accepted = fakerMethodNames().has(name) ? methodSignature(name).parameters[index] : undefined;
  return accepted?.options ?? (accepted?.any ? {} : undefined);
}

export function typeNames(fakes: FakeSettings["fakes"]): string[] {
  return [...new Set([...fakes.keys(), ...OWN_TYPES.keys(), ...fakerMethodNames()])];
}

/** Names that people guess, and that no spelling check would lead to ours. */
const GUESSES: Readonly<Record<string, string>> = {
  int: "i32",
  integer: "i32",
  number: "f64",
  float: "f64",
  string: "word",
  text: "paragraph",
  country: "country_name",
  company: "company_name",
  url: "internet.url",
  timestamp: "datetime",
  user: "person",
  money: "decimal",
  numeric: "decimal",
};

export function suggestType(name: string, fakes: FakeSettings["fakes"]): string | undefined {
  if (Object.hasOwn(GUESSES, name)) return GUESSES[name];
  const names = typeNames(fakes);
  const method = `.${name.slice(name.lastIndexOf(".") + 1)}`.toLowerCase();
  return nearest(name, names) ?? names.find((known) => known.toLowerCase().endsWith(method));
}

/** For a name such as `person.email`, where the type before the dot has that member. */
function adviseBinding(name: string, fakes: FakeSettings["fakes"]): string | undefined {
  const [, type, member] = /^(\w+)\.(\w+)$/.exec(name) ?? [];
  if (!type || !Object.hasOwn(findType(type, fakes)?.result?.members ?? {}, member)) return undefined;
  const example = `{"gen.let": [{"${type}": {"fake": "${type}"}}, {"var": "${name}"}]}`;
  return `. Bind \`${type}\` and read its member: ${example}.`;
}

export function readType(name: unknown, fakes: FakeSettings["fakes"]): FakeType {
  if (typeof name !== "string") {
    throw new FakelogicError(
      "FakeOperatorError",
      `\`fake\` takes a type's name first, as in {"fake": ["email"]}, not ${describe(name)}.`,
    );
  }
  const type = findType(name, fakes);
  if (type) return type;
  const ending =
    adviseBinding(name, fakes) ?? didYouMean(suggestType(name, fakes), "`fakelogic types` lists them all.");
  throw new FakelogicError("FakeOperatorError", `Unknown fake type ${quoteName(name)}${ending}`);
}

/** datafake-rs ignores a locale, so under its rules text that names none is only a surplus argument. */
function isMeantAsLocale(argument: Json | undefined, followsDatafake: boolean): boolean {
  if (typeof argument !== "string" || !/^[a-z]+([-_][a-z]+){0,3}$/i.test(argument)) return false;
  return !followsDatafake || findLocaleName(argument) !== undefined;
}

export function checkFakeOptionNames({ names: [name], options = [] }: FakeType, keys: Iterable<string>): void {
  const unknown = [...keys].find((key) => !options.includes(key));
  if (unknown === undefined) return;
  const ending = didYouMean(nearest(unknown, options), `It takes ${options.join(", ")}.`);
  throw new FakelogicError("FakeOperatorError", `\`${name}\` has no option ${quoteName(unknown)}${ending}`);
}

function checkOptions(type: FakeType, given: Json): void {
  if (isObject(given)) return checkFakeOptionNames(type, Object.keys(given));
  const problem = `takes an object of options, {${type.options?.join(", ")}}, not ${describe(given)}`;
  throw new FakelogicError("FakeOperatorError", `\`${type.names[0]}\` ${problem}.`);
}

/** Binds `[type, ...args]`. */
export function bindFake(
  [name, ...given]: readonly Json[],
  settings: FakeSettings,
  warn: (message: string) => void,
): Sampler {
  const found = readType(name, settings.fakes);
  const typeName = name as string;
  // Where faker has a method of the same name as one of ours, an object of options is meant for it.
  const isForFaker = !found.isVariadic && isObject(given[0]) && fakerMethodNames().has(typeName);
  // Names with a dot are JGD's and faker's, which datafake-rs does not have.
  const followsDatafake = settings.followsDatafake === true && !typeName.includes(".") && !settings.fakes.has(typeName);
  const type = isForFaker ? fakerType(typeName) : followsDatafake ? withDatafakeArguments(found) : found;
  const hasLocale = type.parameters.length === 0 && isMeantAsLocale(given[0], followsDatafake);
  const taken = type.isVariadic ? given.length : type.parameters.length + Number(hasLocale);
  if (given.length > taken) {
    const names = type.parameters.map((parameter) => parameter.name).join(", ");
    const takesRange = typeof given[0] === "number" && "max" in (fakeOptionsAt(typeName, 0) ?? {});
    const advice = takesRange ? `For a range, write {"min": ${given[0]}, "max": ${describe(given[1])}}.` : "Remove it.";
    warn(
      `${quoteName(typeName)} takes only ${names ? `(${names})` : "a locale"}, so ${describe(given[taken])} is ignored. ${advice}`,
    );
  }
  if (type.options && given.length > 0) checkOptions(type, given[0]);
  const locale = hasLocale ? getLocale(given[0]) : settings.locale;
  const { now, limits } = settings;
  const sampler = type.bind(hasLocale ? [] : given.slice(0, taken), { name: typeName, locale, now, limits, warn });
  if (sampler.text && !(sampler.text.longest <= limits.characters)) throw limitExceeded("characters", limits);
  return sampler;
}

/** The time that binding takes, in values. A pattern is parsed, and each of its classes becomes a table. */
export function bindingCost([name, pattern]: readonly Json[]): number {
  if (typeof name === "string" && /^[uif]\d+$/.test(name)) return 8;
  if ((name !== "regex" && name !== "number.numberWithFormat") || typeof pattern !== "string") return 30;
  const count = (symbol: RegExp): number => pattern.slice(0, 100_000).match(symbol)?.length ?? 0;
  return 30 + 4 * pattern.length + 60 * count(/[[\\.]/g) + 3000 * count(/\[\^|\\[pPu]|[^\0-\x7f]-/g);
}

/** A `fake` whose type or arguments are expressions. It takes them as one array. */
export function computedFake(key: Key, settings: FakeSettings): Operation {
  let last: { readonly args: Json[]; readonly sampler: Sampler } | undefined;
  let chargedBudget = 0;
  return (run, values) => {
    const args = toResult(run, values) as Json[];
    const isSame = last?.args.length === args.length && last.args.every((arg, at) => arg === args[at]);
    // Each record pays for its first binding, so that what it may do never depends on the records before it.
    if (!isSame || chargedBudget !== run.budget) run.spendValues(bindingCost(args));
    if (!isSame || !last) last = { args, sampler: bindFake(args, settings, () => undefined) };
    chargedBudget = run.budget;
    const { sample, cost = 1 } = last.sampler;
    run.spendValues(cost);
    run.open(key);
    return sample(run);
  };
}
