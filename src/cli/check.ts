import { FakelogicError } from "../../operators/errors.js";
import { listNames } from "../../operators/value/describe.js";
import { type Findings, inspect } from "../library/check.js";
import { standardOutput } from "../output/node/destination.js";
import { SystemFailure } from "../output/node/failure.js";
import { loadPlugins } from "../output/node/plugins.js";
import { type Diagnostic, toDiagnostic } from "../source/problems.js";
import { syntaxOfFile } from "../source/read.js";
import { SOURCE_FILE_OPTIONS, type SourceFlags, sourceOptions } from "./flags.js";
import { type Input, readInput } from "./input.js";
import { withOptionsFile } from "./options-file.js";
import { loadFile, missingDocumentOf, type References } from "./references.js";
import { report, Reported } from "./report.js";
import { hideSecrets } from "./secrets.js";

type CheckOptions = ReturnType<typeof sourceOptions>;

/** Only loading a source tells which other files it needs. */
async function inspectInput(file: string, input: Input, options: CheckOptions): Promise<Findings> {
  const references: References = {};
  try {
    await loadFile(file, input, options, references, true);
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    if (missingDocumentOf(error) !== undefined) return { diagnostics: [toDiagnostic(error)], inputs: [] };
  }
  return inspect(input.bytes, { ...options, syntax: syntaxOfFile(file, input.bytes, options.limits), references });
}

/** A file that cannot be read is one more problem, and the other files are still checked. */
async function inspectFile(file: string, options: CheckOptions): Promise<Findings & { input: Input }> {
  try {
    const input = await readInput(file, options.limits.sourceBytes);
    return { input, ...(await inspectInput(file, input, options)) };
  } catch (error) {
    if (!(error instanceof SystemFailure)) throw error;
    const diagnostics: Diagnostic[] = [{ severity: "error", code: "ConfigParse", message: error.message, path: "" }];
    return { input: { name: file, bytes: new Uint8Array() }, diagnostics, inputs: [] };
  }
}

function summary({ diagnostics, inputs }: Findings): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    return length === 0 ? [] : `${length} ${severity}${length === 1 ? "" : "s"}`;
  });
  return (counts.join(", ") || "ok") + (inputs.length > 0 ? `; it needs ${listNames(inputs)} from input data` : "");
}

function toJson(diagnostics: readonly Diagnostic[]): string {
  return JSON.stringify(
    diagnostics,
    (_, value: unknown) => (typeof value === "string" ? hideSecrets(value) : value),
    2,
  );
}

export async function checkCommand(files: string[], flags: SourceFlags & { json?: boolean }): Promise<void> {
  const ofFlags = { ...sourceOptions(flags), ...(await loadPlugins(flags.plugin ?? [])) };
  const options = await withOptionsFile(flags.options, SOURCE_FILE_OPTIONS, ofFlags, async (merged) => merged);
  const all: (Diagnostic & { file: string })[] = [];
  for (const file of files) {
    const { input, ...findings } = await inspectFile(file, options);
    all.push(...findings.diagnostics.map((diagnostic) => ({ file, ...diagnostic })));
    if (flags.json) continue;
    report(input, findings.diagnostics);
    process.stderr.write(`${input.name}: ${summary(findings)}\n`);
  }
  if (flags.json) await standardOutput().write(Buffer.from(`${toJson(all)}\n`));
  if (all.some(({ severity }) => severity === "error")) throw new Reported();
}
