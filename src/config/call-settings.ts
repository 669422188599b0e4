import { FakelogicError } from "../../operators/errors.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { isDate } from "../../operators/value/builtins.js";
import { describe, listNames, quoteName } from "../../operators/value/describe.js";
import { isObject } from "../../operators/value/json.js";
import { checkOptionNames, type Options } from "./options.js";
import { readNowOption } from "./settings.js";

/** What one call may change. */
export interface CallSettings {
  /** The moment that relative dates count from. `"now"` reads the clock. */
  now?: Options["now"];
  /** Values for the config's variables, in place of their expressions. They are data, and are not evaluated. */
  variables?: object;
}

/** `list.map(generator.generate)` passes an index or the list in the settings' place, and those are ignored. */
export type SettingsArgument = CallSettings | number | readonly unknown[];

/** Of a rule or a factory, to which `map` passes only an index. */
export function refuseOtherSettings(settings: unknown): void {
  if (settings === undefined || typeof settings === "number" || isObject(settings) || settings === null) return;
  throw new FakelogicError(
    "InvalidConfig",
    `Settings come as an object, such as {now: "2030-01-01"}, not ${describe(settings)}.`,
  );
}

export interface CheckedCallSettings {
  /** In milliseconds. */
  readonly now: number | undefined;
  readonly variables: ReadonlyMap<string, unknown>;
}

function readVariables(given: unknown, declared: readonly string[]): Map<string, unknown> {
  if (!isObject(given))
    throw new FakelogicError("InvalidConfig", `The option \`variables\` must be an object, not ${describe(given)}.`);
  const unknown = Object.keys(given).find((name) => !declared.includes(name));
  if (unknown === undefined) return new Map(Object.entries(given).filter(([, value]) => value !== undefined));
  const advice = declared.length > 0 ? `Its variables are ${listNames(declared)}.` : "Define it under `variables`.";
  const ending = didYouMean(nearest(unknown, declared), advice);
  throw new FakelogicError("InvalidConfig", `The config has no variable ${quoteName(unknown)} to set${ending}`);
}

export function checkCallSettings(settings: object, declared: readonly string[]): CheckedCallSettings {
  if (isDate(settings))
    throw new FakelogicError("InvalidConfig", "Settings come as an object. For a date, write {now: date}.");
  checkOptionNames(settings, ["now", "variables"]);
  const { now, variables } = settings as CallSettings;
  return {
    now: (now ?? undefined) === undefined ? undefined : readNowOption(now),
    variables: readVariables(variables ?? {}, declared),
  };
}
