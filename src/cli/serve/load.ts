// Reads all that a mock needs before it starts, so that no request reads a file.
import { dirname, posix } from "node:path";
import { limitExceeded, type Limits } from "../../../operators/limits.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { Options } from "../../config/options.js";
import { readReference } from "../../config/source-options.js";
import { MOCK_OPTION_NAMES, type MockOptions } from "../../mock/options.js";
import { createResponder, type Responder } from "../../mock/responder.js";
import { loadPlugins } from "../../output/node/plugins.js";
import { decode } from "../../source/decode.js";
import { Problems } from "../../source/problems.js";
import { readQuickly, syntaxOfFile } from "../../source/read.js";
import { SOURCE_FILE_OPTIONS, type SourceFlags, sourceOptions } from "../flags.js";
import { type Input, readInput } from "../input.js";
import { withOptionsFile } from "../options-file.js";
import { fileOf, type References } from "../references.js";
import { report, reporting } from "../report.js";

export interface ServeFlags
  extends
    SourceFlags,
    Pick<Options, "seed" | "now" | "locale">,
    Pick<MockOptions, "count" | "rows" | "delay" | "readOnly"> {
  host: string;
  port: number;
  cors?: string[];
  watch?: boolean;
  quiet?: boolean;
}

/** A `$ref` whose value does not start with `#`, in JSON or YAML. */
const OUTWARD_REFERENCE = /\$ref["']?\s*:\s*["']?[^#"'\s{]/;

function addressesIn(document: Json): string[] {
  const values = [document];
  const addresses = new Set<string>();
  for (const value of values) {
    if (typeof value !== "object" || value === null) continue;
    if (isObject(value) && typeof value.$ref === "string") addresses.add(value.$ref.split("#")[0]);
    for (const inner of Object.values(value)) values.push(inner);
  }
  return [...addresses].filter((address) => address !== "" && !/^([a-z][\w+.-]*:|\/)/i.test(address));
}

/** One that cannot be read is left out, and fails only the operations that need it. */
async function readReferences(file: string, input: Input, limits: Limits, paths: Set<string>): Promise<References> {
  const references = new Map<string, object>();
  if (!OUTWARD_REFERENCE.test(await reporting(input, () => decode(input.bytes).text))) return {};
  const syntax = syntaxOfFile(file, input.bytes, limits);
  const source = await reporting(input, () => readQuickly(input.bytes, limits, new Problems(false), syntax));
  const uris = new Set(addressesIn(source).map(posix.normalize));
  let bytesLeft = limits.sourceBytes - input.bytes.length;
  for (const uri of uris) {
    let path: string;
    try {
      path = fileOf(uri, file);
    } catch {
      continue;
    }
    paths.add(path);
    const { bytes } = await readInput(path, bytesLeft);
    if ((bytesLeft -= bytes.length) < 0) throw limitExceeded("sourceBytes", limits);
    const document = readReference(uri, bytes, limits);
    references.set(uri, isObject(document) ? document : bytes);
    for (const address of addressesIn(document)) uris.add(posix.join(dirname(uri), address));
  }
  return Object.fromEntries(references);
}

/** It adds the files that the source refers to to `paths`. */
export function loadResponder(file: string, flags: ServeFlags, paths: Set<string>): Promise<Responder> {
  const { seed, now, locale, count, rows, delay, readOnly } = flags;
  const ofFlags = { ...sourceOptions(flags), seed, now, locale, count, rows, delay, readOnly };
  return withOptionsFile(flags.options, [...SOURCE_FILE_OPTIONS, ...MOCK_OPTION_NAMES], ofFlags, async (options) => {
    const input = await readInput(file, options.limits.sourceBytes);
    const custom = await loadPlugins(flags.plugin ?? []);
    const references = await readReferences(file, input, options.limits, paths);
    const syntax = syntaxOfFile(file, input.bytes, options.limits);
    const problems = new Problems(false);
    const responder = await reporting(input, () =>
      createResponder(input.bytes, { ...options, ...custom, syntax, references }, problems),
    );
    if (!flags.quiet) report(input, problems.found);
    return responder;
  });
}
