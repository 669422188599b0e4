import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { FakelogicError } from "../../operators/errors.js";
import { limitExceeded, type Limits } from "../../operators/limits.js";
import { messageOf, quoteName } from "../../operators/value/describe.js";
import { isObject, type Json } from "../../operators/value/json.js";
import type { Options } from "../config/options.js";
import { readReference } from "../config/source-options.js";
import { loadSource, type Loaded } from "../library/load.js";
import { adviceOnSchemaFile } from "../database/schema-file.js";
import { SystemFailure } from "../output/node/failure.js";
import { Problems } from "../source/problems.js";
import { syntaxOfFile } from "../source/read.js";
import { type Input, isSqliteFile, readInput } from "./input.js";

type FileOptions = Options & { limits: Limits };

export type References = Record<string, object>;

const HAS_SCHEME_OR_HOST = /^([a-z][\w+.-]*:|\/\/)/i;

export function missingDocumentOf(error: unknown): string | undefined {
  const uri = error instanceof FakelogicError && isObject(error.cause) && error.cause.missingDocument;
  return typeof uri === "string" ? uri : undefined;
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** A source that has an `$id` stands for that address, and so its folder for what lies beside the address. */
function relativeTo(source: Json, uri: string): string {
  const id = isObject(source) ? (source.$id ?? source.id) : undefined;
  const base = typeof id === "string" ? id.replace(/[^/]*$/, "") : "";
  return uri.startsWith(base) ? uri.slice(base.length) : uri;
}

/** It throws the reason where there is no file that may be read. */
export function fileOf(uri: string, source: string): string {
  if (HAS_SCHEME_OR_HOST.test(uri)) throw new Error("Save it beside the source, and refer to it by its relative path.");
  if (source === "-" || !statSync(source).isFile())
    throw new Error("Give the source as a file, with this one beside it.");
  const folder = realpathSync(dirname(source));
  const path = resolve(folder, decodeURIComponent(uri));
  if (isWithin(folder, path)) {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile())
      throw new Error("There is no such file beside the source.");
    const target = realpathSync(path);
    if (isWithin(folder, target)) return target;
  }
  throw new Error("Only files in the source's folder or below it are read. Copy it there.");
}

/** Loads a source, and adds to `references` the files that its `$ref`s lead to. Together they count as one source. */
export async function loadFile(
  file: string,
  input: Input,
  options: FileOptions,
  references: References,
  { isChecking = false, isForEach = false } = {},
): Promise<Loaded> {
  if (isSqliteFile(input))
    throw new SystemFailure("ConfigParse", `${input.name} is a SQLite database. To fill it, use \`fakelogic seed\`.`);
  const { limits } = options;
  const syntax = syntaxOfFile(file, input.bytes, limits);
  let bytesLeft = limits.sourceBytes - input.bytes.length;
  let source: Json | undefined;
  for (;;) {
    try {
      return loadSource(
        input.bytes,
        { ...options, syntax, references },
        Object.assign(new Problems(false, isChecking), { isForEach }),
      );
    } catch (error) {
      const advice = error instanceof FakelogicError && error.code === "ConfigParse" && adviceOnSchemaFile(file);
      if (advice) throw new SystemFailure("ConfigParse", advice);
      const uri = missingDocumentOf(error);
      if (uri === undefined || Object.hasOwn(references, uri)) throw error;
      try {
        source ??= readReference(file, input.bytes, limits);
        const { bytes } = await readInput(fileOf(relativeTo(source, uri), file), bytesLeft);
        if ((bytesLeft -= bytes.length) < 0) throw limitExceeded("sourceBytes", limits);
        const document = readReference(uri, bytes, limits);
        // Parsed, it need not be parsed again for each later file.
        Object.defineProperty(references, uri, { value: isObject(document) ? document : bytes, enumerable: true });
      } catch (reason) {
        const { code, path, line, column, cause } = error as FakelogicError;
        const message = `The document ${quoteName(uri)} cannot be read. ${messageOf(reason)}`;
        throw new FakelogicError(reason instanceof FakelogicError ? reason.code : code, message, {
          path,
          line,
          column,
          cause,
        });
      }
    }
  }
}
