import { FakelogicError } from "../../operators/errors.js";
import { limitExceeded, type Limits } from "../../operators/limits.js";
import { isArrayBuffer } from "../../operators/value/builtins.js";
import type { Json } from "../../operators/value/json.js";
import { decode } from "./decode.js";
import { parse } from "./parse.js";
import { Positions } from "./positions.js";
import { Problems } from "./problems.js";
import { snapshot } from "./snapshot.js";
import { parseYaml } from "./yaml/parse.js";

/** A config or a JGD definition: as text, as the bytes of a file, or as an object. */
export type Source = string | Uint8Array | ArrayBuffer | object;

export const SYNTAXES = ["json", "yaml"] as const;
export type Syntax = (typeof SYNTAXES)[number];

export const NOT_UNICODE =
  "The source is not UTF-8 or UTF-16, so it is read as Windows-1252. If this letter is wrong, save the file as UTF-8.";

const SMALL_SOURCE = 1_000_000;
const INEXACT_NUMBER = /\d{16}(?<=[:,[]\s*-?\d{16})/;

function isTooLarge(source: string | Uint8Array, limit: number): boolean {
  if (source.length > limit) return true;
  return typeof source === "string" && source.length * 3 > limit && new TextEncoder().encode(source).length > limit;
}

function toTextOrBytes(source: Source): string | Uint8Array | undefined {
  if (typeof source === "string") return source;
  if (isArrayBuffer(source)) return new Uint8Array(source);
  return ArrayBuffer.isView(source) ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength) : undefined;
}

/** The JSON value of a source. From here on, `problems` can give lines and columns in it. */
export function read(source: Source, limits: Limits, problems: Problems, syntax: Syntax = "json"): Json {
  const written = toTextOrBytes(source);
  if (written === undefined) return snapshot(source, limits);
  if (isTooLarge(written, limits.sourceBytes)) throw limitExceeded("sourceBytes", limits);
  const decoded = decode(written);
  const { text, guessedAt } = decoded;
  const positions = new Positions(text);
  if (guessedAt !== undefined) problems.warn("ConfigParse", NOT_UNICODE, positions.atOffset(guessedAt, ""));
  if (syntax === "yaml") return parseYaml(text, positions, limits, problems);
  const value = parse(decoded, positions, limits, problems);
  problems.locate = (path) => positions.atPointer(path);
  return value;
}

/** As `read`, but a large JSON text goes to the runtime's faster parser, which gives no warning and bounds no depth. */
export function readQuickly(source: Source, limits: Limits, problems: Problems, syntax: Syntax = "json"): Json {
  const written = syntax === "json" ? toTextOrBytes(source) : undefined;
  if (written && written.length > SMALL_SOURCE && !isTooLarge(written, limits.sourceBytes)) {
    const { text } = decode(written);
    try {
      if (!INEXACT_NUMBER.test(text)) return JSON.parse(text) as Json;
    } catch {
      // It may have comments, or needs a better message.
    }
  }
  return read(source, limits, problems, syntax);
}

/** A file that is named as YAML but holds JSON, perhaps with comments, is JSON: YAML would read some of it otherwise. */
export function syntaxOfFile(name: string, source: Source, limits: Limits): Syntax {
  if (!/\.ya?ml$/i.test(name) || toTextOrBytes(source) === undefined) return "json";
  try {
    read(source, limits, new Problems(false));
    return "json";
  } catch (error) {
    return error instanceof FakelogicError && error.code === "ConfigParse" ? "yaml" : "json";
  }
}
