import { Tinypool } from "tinypool";
import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import { Sink } from "../../../operators/text/sink.js";
import { load } from "../../engine/load.js";
import { Runtime } from "../../engine/runtime.js";
import { Problems, toDiagnostic } from "../../source/problems.js";
import { rowPieces, writeRows } from "../document.js";
import { planOutput } from "../plan.js";
import type { Job, Outcome, Setup } from "./job.js";
import { loadPlugins } from "./plugins.js";

/** A job stops here even if rows are left, so that memory stays bounded whatever their sizes. */
const MOST_BYTES = 8 << 20;

const { source, options, plugins, request } = Tinypool.workerData as Setup;
const loaded = load(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false));
const pieces = rowPieces(planOutput(new Runtime(loaded), request));
const sink = new Sink();

export default function work({ piece, from, to }: Job): Outcome {
  try {
    sink.length = 0;
    const end = writeRows(pieces[piece], from, to, sink, MOST_BYTES);
    const written = { bytes: new Uint8Array(sink.content()), end };
    // This hands the bytes over to the main thread without another copy.
    return Tinypool.move({
      [Tinypool.transferableSymbol]: [written.bytes.buffer],
      [Tinypool.valueSymbol]: written,
    } as never) as never;
  } catch (thrown) {
    const error = explainExhaustion(thrown);
    if (error instanceof FakelogicError) return { failure: toDiagnostic(error) };
    throw error;
  }
}
