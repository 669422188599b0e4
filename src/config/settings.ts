import { SEEDED_NOW, toWholeSecond } from "../../operators/date/calendar.js";
import { readInstant } from "../../operators/date/instant.js";
import { FakelogicError } from "../../operators/errors.js";
import type { FakeSettings } from "../../operators/fake/fake.js";
import { ENGLISH, getLocale } from "../../operators/fake/locale/locale.js";
import { readSeed } from "../../operators/gen/arguments.js";
import type { OnMissing } from "../../operators/logic/variables.js";
import { drawSeed, type Key, type Seed, seedKey } from "../../operators/random/key.js";
import type { JsonObject } from "../../operators/value/json.js";
import type { Problems } from "../source/problems.js";
import { type CheckedOptions, type Logic, LOGICS } from "./options.js";

/** All that a run depends on besides the config. */
export interface Settings extends FakeSettings, Omit<CheckedOptions, "now" | "locale"> {
  readonly logic: Logic;
  readonly missingVariables: OnMissing;
  readonly seed: Seed;
  readonly seedKey: Key;
  /** Whether the seed was given, and not drawn. */
  readonly isSeeded: boolean;
  /** The variables whose values come with each call, in place of the config's. */
  readonly givenVariables?: ReadonlySet<string>;
  /** Whether the program is to tell which calls it evaluates. */
  readonly isExplained?: boolean;
}

function readNow(value: unknown): number {
  return toWholeSecond(readInstant(value, Date.now(), "InvalidConfig"));
}

function readOption<T>(name: string, value: unknown, read: (value: unknown) => T): T {
  try {
    return read(value);
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    throw new FakelogicError("InvalidConfig", `The option \`${name}\` is wrong. ${error.message}`, {
      cause: error.cause,
    });
  }
}

/** In milliseconds. */
export function readNowOption(value: unknown): number {
  return readOption("now", value, readNow);
}

/** Options override the config's metadata. */
export function resolveSettings(options: CheckedOptions, metadata: JsonObject, problems: Problems): Settings {
  function resolve<T>(name: "seed" | "now" | "locale", read: (value: unknown) => T): T | undefined {
    if ((options[name] ?? undefined) === undefined) {
      if (metadata[name] === undefined) return undefined;
      return problems.attempt(`/metadata/${name}`, () => read(metadata[name]), "InvalidConfig");
    }
    return readOption(name, options[name], read);
  }

  const given = resolve("seed", (seed) => ({ seed: seed as Seed, key: readSeed(seed) }));
  const seed = given?.seed ?? drawSeed();
  const now = resolve("now", readNow) ?? (given ? SEEDED_NOW : readNow("now"));
  // Any other `logic` is plain metadata.
  const logic = options.logic ?? LOGICS.find((name) => name === metadata.logic) ?? "classic";
  return {
    ...options,
    logic,
    followsDatafake: logic === "datafake",
    missingVariables: options.missingVariables ?? (logic === "classic" ? "error" : "null"),
    seed,
    seedKey: given?.key ?? seedKey(seed),
    isSeeded: given !== undefined,
    now,
    locale: resolve("locale", getLocale) ?? ENGLISH,
  };
}
