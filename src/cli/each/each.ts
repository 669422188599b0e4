import { describe } from "../../../operators/value/describe.js";
import { isObject } from "../../../operators/value/json.js";
import { recordsOf } from "../../engine/records.js";
import type { Runtime } from "../../engine/runtime.js";
import { rowPieces } from "../../output/document.js";
import { replacingFiles } from "../../output/node/destination.js";
import type { Setup } from "../../output/node/job.js";
import { OpenEndedWriter } from "../../output/node/open-ended-writer.js";
import { mayBeOmitted } from "../../program/tree.js";
import type { Entry } from "../../source/stream/entry.js";
import { createExplainer } from "../explain.js";
import type { GenerateFlags } from "../generate-flags.js";
import type { Input } from "../input.js";
import { createProgress } from "../progress.js";
import { report, Reported, UsageError } from "../report.js";
import { hidesMembers, inFileOrder, warnOfTwins } from "./columns.js";
import { checkEachFlags, fileAt } from "./flags.js";
import { diagnosticOf, EachInput, LineFailure } from "./input.js";
import { CurrentRecord } from "./records.js";
import { type LineWorkers, startLineWorkers } from "./workers.js";

type WriteEach = (config: Input, runtime: Runtime, setup: Setup) => Promise<void>;

/** Checks the flags before anything is read, and gives the function that writes a record for each line of `path`. */
export function prepareEach(configPath: string, path: string, flags: GenerateFlags): WriteEach {
  checkEachFlags(configPath, path, flags);
  return async (config, runtime, setup) => {
    const { request } = setup;
    const { out = "-", quiet } = flags;
    const { data: beneath = null } = request;
    if (beneath !== null && !isObject(beneath))
      throw new UsageError(`With --each, --data must hold an object, not ${describe(beneath)}.`);

    const current = new CurrentRecord(runtime, request);
    const documents = current.plan();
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
      writer.begin(current.plan(isObject(first) ? inFileOrder(Object.keys(first), input.csv?.names) : undefined)[0]);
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
        current.set(index, value);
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

    async function answerAll(writer: OpenEndedWriter, workers: LineWorkers | undefined): Promise<void> {
      const { from, to } = writer.rows;
      let index = 0;
      for await (const batch of input.batches(workers !== undefined)) {
        if (from === to) return;
        for (const { entries, answered } of workers?.shareOut(batch, index, writer.rows) ?? [{ entries: batch }]) {
          const bytes = await answered?.bytes;
          if (answered && bytes) {
            await writer.writeMade(bytes, answered.count);
            if ((index += answered.count) === to) return;
            continue;
          }
          for (const entry of entries) {
            if (index >= from) answer(entry, index, writer);
            if ((index += 1) === to) return;
            if (writer.isFull || explain) await writer.flush();
          }
        }
        await writer.flush();
        progress.update(writer.rowsDone, input.bytesRead / Math.max(size ?? 0, input.bytesRead));
      }
    }

    // A worker must know each row's place beforehand, and shows nothing.
    const { root, operators } = runtime.program;
    const isShareable = !input.csv && !explain && !flags.strict && !mayBeOmitted(root) && !operators.has("log");
    const threads = isShareable ? (flags.workers ?? 1) : 1;

    await replacingFiles(async (replacement) => {
      const writer = new OpenEndedWriter(documents[0], replacement.open(out));
      const workers = threads > 1 ? await startLineWorkers(setup, threads) : undefined;
      try {
        await answerAll(writer, workers).finally(() => (progress.clear(), workers?.close()));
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
