import { FakelogicError } from "../../operators/errors.js";
import { listNames } from "../../operators/value/describe.js";
import { type Findings, inspect } from "../library/check.js";
import { standardOutput } from "../output/node/destination.js";
import { SystemFailure } from "../output/node/failure.js";
import { loadPlugins } from "../output/node/plugins.js";
import { type Diagnostic, type Hint, toDiagnostic } from "../source/problems.js";
import { syntaxOfFile } from "../source/read.js";
import { SOURCE_FILE_OPTIONS, type SourceFlags, sourceOptions } from "./flags.js";
import { type Input, readInput } from "./input.js";
import { withOptionsFile } from "./options-file.js";
import { loadFile, missingDocumentOf, type References } from "./references.js";
import { report, Reported } from "./report.js";
import { hideSecrets } from "./secrets.js";

type FlagOptions = ReturnType<typeof sourceOptions>;

interface CheckFlags extends SourceFlags {
  json?: boolean;
  hints?: boolean;
  each?: boolean;
}

async function inspectInput(file: string, input: Input, options: FlagOptions, flags: CheckFlags): Promise<Findings> {
  const references: References = {};
  const syntax = syntaxOfFile(file, input.bytes, options.limits);
  const find = (): Findings =>
    inspect(input.bytes, { ...options, syntax, references, hints: flags.hints ?? !flags.json }, flags.each);
  const alone = find();
  if (alone.diagnostics.every(({ severity }) => severity !== "error")) return alone;
  // An error may only be a missing file, and loading the source brings those that it needs.
  try {
    await loadFile(file, input, options, references, { isChecking: true, isForEach: flags.each });
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    if (missingDocumentOf(error) !== undefined) return { diagnostics: [toDiagnostic(error)], inputs: [] };
  }
  return Object.keys(references).length > 0 ? find() : alone;
}

/** A file that cannot be read is one more problem, and the other files are still checked. */
async function inspectFile(
  file: string,
  options: FlagOptions,
  flags: CheckFlags,
): Promise<Findings & { input: Input }> {
  try {
    const input = await readInput(file, options.limits.sourceBytes);
    return { input, ...(await inspectInput(file, input, options, flags)) };
  } catch (error) {
    if (!(error instanceof SystemFailure)) throw error;
    const diagnostics: Diagnostic[] = [{ severity: "error", code: "ConfigParse", message: error.message, path: "" }];
    return { input: { name: file, bytes: new Uint8Array() }, diagnostics, inputs: [] };
  }
}

function summary({ diagnostics, inputs }: Findings): string {
  const counts = (["error", "warning", "hint"] as const).flatMap((severity) => {
    const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    return length === 0 ? [] : `${length} ${severity}${length === 1 ? "" : "s"}`;
  });
  return (counts.join(", ") || "ok") + (inputs.length > 0 ? `; it needs ${listNames(inputs)} from input data` : "");
}

function toJson(diagnostics: Findings["diagnostics"]): string {
  return JSON.stringify(
    diagnostics,
    (_, value: unknown) => (typeof value === "string" ? hideSecrets(value) : value),
    2,
  );
}

export async function checkCommand(files: string[], flags: CheckFlags): Promise<void> {
  const ofFlags = { ...sourceOptions(flags), ...(await loadPlugins(flags.plugin ?? [])) };
  const options = await withOptionsFile(flags.options, SOURCE_FILE_OPTIONS, ofFlags, async (merged) => merged);
  const all: ((Diagnostic | Hint) & { file: string })[] = [];
  for (const file of files) {
    const { input, ...findings } = await inspectFile(file, options, flags);
    all.push(...findings.diagnostics.map((diagnostic) => ({ file, ...diagnostic })));
    if (flags.json) continue;
    report(input, findings.diagnostics);
    process.stderr.write(`${input.name}: ${summary(findings)}\n`);
  }
  if (flags.json) await standardOutput().write(Buffer.from(`${toJson(all)}\n`));
  if (all.some(({ severity }) => severity === "error")) throw new Reported();
}
