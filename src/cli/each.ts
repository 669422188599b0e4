import { FakelogicError } from "../../operators/errors.js";
import { describe, quoteName } from "../../operators/value/describe.js";
import { isObject, type Json } from "../../operators/value/json.js";
import { recordsOf } from "../engine/records.js";
import type { Runtime } from "../engine/runtime.js";
import { type Document, type OutputRequest, rowPieces } from "../output/document.js";
import { replacingFiles } from "../output/node/destination.js";
import { OpenEndedWriter } from "../output/node/open-ended-writer.js";
import { planOutput } from "../output/plan.js";
import { Shapes } from "../program/shape.js";
import type { Entry } from "../source/stream/entry.js";
import { checkEachFlags, fileAt } from "./each-flags.js";
import { diagnosticOf, EachInput, LineFailure } from "./each-input.js";
import { createExplainer } from "./explain.js";
import type { GenerateFlags } from "./generate-flags.js";
import type { Input } from "./input.js";
import { createProgress } from "./progress.js";
import { paint, report, Reported, UsageError } from "./report.js";

type WriteEach = (config: Input, runtime: Runtime, request: OutputRequest) => Promise<void>;

function layOver(beneath: unknown, value: Json): Json {
  if (beneath === null) return value;
  if (isObject(value)) return { ...(beneath as object), ...value };
  throw new FakelogicError("EvaluationError", `--data can lie only beneath an object, and this is ${describe(value)}.`);
}

function hidesMembers(runtime: Runtime): boolean {
  const shape = new Shapes(runtime.createRun()).of(runtime.program.root);
  return shape.kind === "value" && shape.type === "any";
}

/** An object lists keys such as `2024` first, wherever the file had them. */
function inFileOrder(keys: string[], header: readonly string[] = []): string[] {
  if (!/^\d+$/.test(keys[0])) return keys;
  return [...new Set([...header.filter((name) => keys.includes(name)), ...keys])];
}

/** A slip in a name's case leaves the real column beside the masked one. */
function warnOfTwins(keys: readonly string[], header: readonly string[] = []): void {
  const plain = (name: string): string => name.trim().toLowerCase();
  for (const key of keys.filter((name) => !header.includes(name))) {
    const twin = header.find((name) => plain(name) === plain(key) && keys.includes(name));
    const problem = twin && `The output has ${quoteName(key)} beside ${quoteName(twin)}, which keeps the file's values`;
    if (problem) process.stderr.write(`${paint("yellow", "warning")}: ${problem}. Spell it as the header does.\n`);
  }
}

/** Checks the flags before anything is read, and gives the function that writes a record for each line of `path`. */
export function prepareEach(configPath: string, path: string, flags: GenerateFlags): WriteEach {
  checkEachFlags(configPath, path, flags);
  return async (config, runtime, request) => {
    const { out = "-", quiet } = flags;
    const { data: beneath = null } = request;
    if (beneath !== null && !isObject(beneath))
      throw new UsageError(`With --each, --data must hold an object, not ${describe(beneath)}.`);

    const current: { record: number; data: Json } = { record: 0, data: null };
    const plan = (columns?: readonly string[]): Document[] =>
      planOutput(runtime, { ...request, count: Number.MAX_SAFE_INTEGER, each: () => current, columns });
    const documents = plan();
    if (rowPieces(documents).length > 1)
      throw new UsageError("--each reads its lines once, so only JSON can hold a `gen.table`. Give --format json.");
    const explain = flags.explain ? createExplainer(runtime) : undefined;
    const size = fileAt(path, 0)?.size;
    const isDataOnScreen = process.stdout.isTTY && out === "-";
    const isScreenFree = process.stderr.isTTY && !isDataOnScreen && !explain;
    const progress = createProgress(Infinity, isScreenFree && !quiet && size !== undefined);
    const input = new EachInput(path, runtime.settings.limits, flags);
    let awaitsColumns = input.csv !== undefined && request.format === "csv" && hidesMembers(runtime);
    const records = awaitsColumns ? recordsOf(runtime) : undefined;

    function takeColumns(writer: OpenEndedWriter): void {
      const first = records?.at(current.record, current.data, runtime.settings.now);
      if (first === undefined) return;
      writer.begin(plan(isObject(first) ? inFileOrder(Object.keys(first), input.csv?.names) : undefined)[0]);
      awaitsColumns = false;
      if (isObject(first) && !quiet) warnOfTwins(Object.keys(first), input.csv?.names);
    }

    /** In JSON and SQL, a row's line is ended by what follows it. */
    function endRowOnScreen({ rowsDone }: OpenEndedWriter): void {
      if (isDataOnScreen && rowsDone > 0 && ["json", "sql"].includes(request.format)) process.stderr.write("\n");
    }

    function answer(entry: Entry, index: number, writer: OpenEndedWriter): void {
      const value = input.valueOf(entry);
      try {
        current.record = index;
        current.data = layOver(beneath, value);
        if (explain) {
          endRowOnScreen(writer);
          explain(index, current.data, input.placeOf(entry));
        }
        if (awaitsColumns) takeColumns(writer);
        writer.writeRow();
      } catch (thrown) {
        const diagnostic = diagnosticOf(thrown);
        const name = input.placeOf(entry) + (diagnostic.line === undefined ? "" : `: ${config.name}`);
        throw new LineFailure(() => report({ ...config, name }, [diagnostic]));
      }
    }

    async function answerAll(writer: OpenEndedWriter): Promise<void> {
      const { from, to } = writer.rows;
      let index = 0;
      for await (const entries of input.batches()) {
        if (from === to) return;
        for (const entry of entries) {
          if (index >= from) answer(entry, index, writer);
          if ((index += 1) === to) return;
          if (writer.isFull || explain) await writer.flush();
        }
        await writer.flush();
        progress.update(writer.rowsDone, input.bytesRead / Math.max(size ?? 0, input.bytesRead));
      }
    }

    await replacingFiles(async (replacement) => {
      const writer = new OpenEndedWriter(documents[0], replacement.open(out));
      try {
        await answerAll(writer).finally(progress.clear);
      } catch (error) {
        if (!(error instanceof LineFailure)) throw error;
        // A reader that has left must not turn the failure into a success.
        await writer.flush().catch(() => undefined);
        endRowOnScreen(writer);
        error.show();
        throw new Reported();
      }
      if (awaitsColumns) writer.begin({ pieces: [writer.rows] });
      await writer.end();
    });
  };
}
