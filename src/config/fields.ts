import { type ErrorCode, FakelogicError } from "../../operators/errors.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { quoteName } from "../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { childPointer } from "../source/pointer.js";
import { snapshot } from "../source/snapshot.js";
import { badOption } from "./options.js";

/** One entry of the option `fields`. */
export interface FieldEntry {
  /** It may hold `*`. */
  readonly name: string;
  readonly expression: Json;
}

/** A copy of an option that is an object of JSON values. An error's path leads into the options. */
export function readJsonOption(option: string, value: unknown): JsonObject {
  if (value === undefined || value === null) return {};
  if (!isObject(value)) throw badOption(option, "an object", value);
  try {
    return snapshot(value, DEFAULT_LIMITS) as JsonObject;
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const path = childPointer("", option) + error.path;
    // The advice that follows is for a config.
    const problem = error.message.replace(/ Pass .*/, "");
    throw new FakelogicError(error.code, `The option ${quoteName(option)} is wrong at ${path}. ${problem}`, { path });
  }
}

export function readFields(value: unknown): FieldEntry[] {
  return Object.entries(readJsonOption("fields", value)).map(([name, expression]) => ({ name, expression }));
}

export const fieldPointer = ({ name }: FieldEntry): string => childPointer("/fields", name);

/** `within` is a JSON Pointer into the entry's expression. */
export function fieldError(
  entry: FieldEntry,
  problem: string,
  code: ErrorCode = "InvalidConfig",
  within = "",
): FakelogicError {
  const path = fieldPointer(entry) + within;
  return new FakelogicError(code, `In the field ${quoteName(entry.name)}: ${problem}`, { path });
}

/** The entry that sets each target. A name without `*` wins over one with it, and otherwise the later one. */
export function assignFields<T>(
  entries: readonly FieldEntry[],
  targetsOf: (entry: FieldEntry) => readonly T[],
): Map<T, FieldEntry> {
  const patternsFirst = new Set([...entries.filter(({ name }) => name.includes("*")), ...entries]);
  return new Map([...patternsFirst].flatMap((entry) => targetsOf(entry).map((target) => [target, entry] as const)));
}
