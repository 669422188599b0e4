import { InvalidArgumentError } from "commander";
import { FakelogicError } from "../../operators/errors.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { checkOptionNames } from "../config/options.js";
import { childPointer, pointerSegments } from "../source/pointer.js";
import { Problems, toDiagnostic } from "../source/problems.js";
import { read, syntaxOfFile } from "../source/read.js";
import { type Input, readInput } from "./input.js";
import { report, Reported, reporting } from "./report.js";

/** The flags of every command that takes the option `fields`. */
export interface SteeringFlags {
  set?: JsonObject;
  options?: string;
}

/** The entries of both, with those of `later` last, since the later of two patterns wins. */
function mergeByName(earlier: JsonObject, later: JsonObject): JsonObject {
  const kept = Object.entries(earlier).filter(([name]) => !Object.hasOwn(later, name));
  return Object.fromEntries([...kept, ...Object.entries(later)]);
}

function parseValue(text: string): Json {
  try {
    // Our own parser keeps large integers exact, but would take a comment out of text.
    JSON.parse(text);
    return read(text, DEFAULT_LIMITS, new Problems(false));
  } catch (error) {
    if (!/^\s*[{[]/.test(text)) return text;
    const advice = `For text that starts so, write it as a JSON string: NAME='"[text]"'.`;
    throw new InvalidArgumentError(
      `A value that starts with { or [ must be JSON: ${(error as Error).message}. ${advice}`,
    );
  }
}

/** Gathers the flags `--set NAME=VALUE`. */
export function parseSetting(text: string, earlier: JsonObject = {}): JsonObject {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError("It is a name, =, and a value, as in users.role=admin.");
  return mergeByName(earlier, { [text.slice(0, equals)]: parseValue(text.slice(equals + 1)) });
}

function parseOptions({ name, bytes }: Input, known: readonly string[], problems: Problems): JsonObject {
  const syntax = /\.json[c5]?$/i.test(name) ? "json" : syntaxOfFile(".yaml", bytes, DEFAULT_LIMITS);
  const options = read(bytes, DEFAULT_LIMITS, problems, syntax);
  const unknown = isObject(options) ? Object.keys(options).find((key) => !known.includes(key)) : undefined;
  problems.attempt(unknown === undefined ? "" : childPointer("", unknown), () => checkOptionNames(options, known));
  // In YAML, a key with nothing after it is null.
  return Object.fromEntries(Object.entries(options as JsonObject).filter(([, value]) => value !== null));
}

function holds(options: JsonObject, [option, name]: readonly string[]): boolean {
  const value = Object.hasOwn(options, option) ? options[option] : undefined;
  return isObject(value) && Object.hasOwn(value, name);
}

/**
 * Runs `use` with the options of the file at `path` and those of the flags, which win; in an object, name by name. An
 * error in what the file holds is shown there.
 */
export async function withOptionsFile<Options extends object, Result>(
  path: string | undefined,
  known: readonly string[],
  ofFlags: Options,
  use: (options: Options) => Promise<Result>,
): Promise<Result> {
  if (path === undefined) return use(ofFlags);
  const input = await readInput(path, DEFAULT_LIMITS.sourceBytes);
  const problems = new Problems(false);
  const ofFile = await reporting(input, () => parseOptions(input, known, problems));
  report(input, problems.found);
  const given = Object.fromEntries(Object.entries(ofFlags).filter(([, value]) => value !== undefined)) as JsonObject;
  const options = { ...ofFile };
  for (const [name, value] of Object.entries(given)) {
    const earlier = options[name];
    options[name] = isObject(earlier) && isObject(value) ? mergeByName(earlier, value) : value;
  }
  try {
    return await use(options as Options);
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const segments = pointerSegments(error.path);
    if (!holds(ofFile, segments) || holds(given, segments)) throw error;
    report(input, [{ ...toDiagnostic(error), ...problems.locate(error.path) }]);
    throw new Reported();
  }
}
