import { Tinypool } from "tinypool";
import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import { Sink } from "../../../operators/text/sink.js";
import { load } from "../../engine/load.js";
import { Runtime } from "../../engine/runtime.js";
import { Problems, toDiagnostic } from "../../source/problems.js";
import { rowPieces, writeRows } from "../document.js";
import { planOutput } from "../plan.js";
import type { Job, Outcome, WorkerData } from "./job.js";
import { loadPlugins } from "./plugins.js";

// In a worker this would end only the thread, and the pool would never answer its jobs.
process.exit = (status) => {
  throw new Error(`it called process.exit(${status ?? ""})`);
};

const { source, options, plugins, request, trays } = Tinypool.workerData as WorkerData;
const loaded = load(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false));
const pieces = rowPieces(planOutput(new Runtime(loaded), request));
const sink = new Sink();

export default function work({ piece, from, to, tray }: Job): Outcome {
  try {
    sink.length = 0;
    const { length: room } = trays[tray];
    const end = writeRows(pieces[piece], from, to, sink, room * 0.75);
    if (sink.length > room) return { end, content: new Uint8Array(sink.content()) };
    trays[tray].set(sink.content());
    return { end, content: sink.length };
  } catch (thrown) {
    const error = explainExhaustion(thrown);
    if (error instanceof FakelogicError) return { failure: toDiagnostic(error) };
    throw error;
  }
}
