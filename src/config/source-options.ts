import { FakelogicError } from "../../operators/errors.js";
import type { Limits } from "../../operators/limits.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";
import { Problems } from "../source/problems.js";
import { read, type Source, SYNTAXES, syntaxOfFile } from "../source/read.js";
import { type FieldEntry, readFields } from "./fields.js";
import { badOption, type Options, readChoice, readMap } from "./options.js";

export const SOURCE_FORMATS = ["config", "jgd", "json-schema"] as const;
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

export const OPTIONAL_MODES = ["always", "never"] as const;

const AS_GIVEN = ["from", "syntax", "component", "operation", "status", "request", "optional", "side"] as const;

/** The options that say how to take a source. A rule has none. */
export const SOURCE_OPTION_NAMES = [...AS_GIVEN, "fields", "references"] as const;

export interface SourceOptions extends Pick<Options, (typeof AS_GIVEN)[number]> {
  readonly fields: readonly FieldEntry[];
  readonly references: ReadonlyMap<string, Json>;
}

function readName(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw badOption(name, "a string", value);
}

function readBodyChoice({ operation, status, request }: Options): Pick<Options, "status" | "request"> {
  const isStatus = ["string", "number"].includes(typeof status) && /^([1-5](\d\d|XX)|default)$/i.test(String(status));
  if (status !== undefined && !isStatus) throw badOption("status", 'a status such as 404, "4XX" or "default"', status);
  if (request !== undefined && typeof request !== "boolean") throw badOption("request", "true or false", request);
  const choices = Number(status !== undefined) + Number(request === true);
  if (choices > (operation === undefined ? 0 : 1))
    throw new FakelogicError(
      "InvalidConfig",
      "`status` and `request` each choose a body of an `operation`. Give that, and one of them.",
    );
  return { status, request };
}

export function readReference(uri: string, source: Source | boolean, limits: Limits): Json {
  try {
    return typeof source === "boolean"
      ? source
      : read(source, limits, new Problems(false), syntaxOfFile(uri, source, limits));
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const place = error.line === undefined ? error.path : `line ${error.line}, column ${error.column}`;
    const message = `In ${quoteName(uri)}${place && `, at ${place}`}: ${error.message}`;
    throw new FakelogicError(error.code, message, { cause: error });
  }
}

export function checkSourceOptions(options: Options, limits: Limits): SourceOptions {
  const references = readMap("references", options.references, (_, source) => source);
  return {
    from: readChoice("from", options.from, SOURCE_FORMATS),
    syntax: readChoice("syntax", options.syntax, SYNTAXES),
    component: readName("component", options.component),
    operation: readName("operation", options.operation),
    ...readBodyChoice(options),
    fields: readFields(options.fields),
    optional: readChoice("optional", options.optional, OPTIONAL_MODES),
    side: readChoice("side", options.side, ["input", "output"]),
    references: new Map([...references].map(([uri, source]) => [uri, readReference(uri, source, limits)])),
  };
}
