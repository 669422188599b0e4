// The sides of a race.
import { importSource } from "../../src/build/source.js";

const { load, planOutput, Problems, rowPieces, Runtime, Sink, writeRows } = await importSource(
  ...["library/load", "engine/runtime", "output/plan", "output/document", "source/problems"].map(
    (path) => `src/${path}.ts`,
  ),
  "operators/text/sink.ts",
);

const BATCH_BYTES = 256 << 10;

export function fieldsOf(value) {
  if (typeof value !== "object" || value === null) return "value";
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, fieldsOf(member)]));
}

/** The command's own path to NDJSON bytes, short of the write. */
export function ourNdjson(text, options, count) {
  const runtime = new Runtime(load(text, { seed: 1, ...options }, new Problems(false)));
  const [rows] = rowPieces(planOutput(runtime, { format: "ndjson", count }));
  const sink = new Sink();
  const run = () => {
    for (let next = 0; next < count; sink.length = 0) next = writeRows(rows, next, count, sink, BATCH_BYTES);
  };
  return { run, count };
}

export function peerNdjson(makeRecord, count) {
  const run = () => {
    let text = "";
    for (let made = 1; made <= count; made += 1) {
      text += `${JSON.stringify(makeRecord())}\n`;
      if (text.length < BATCH_BYTES && made < count) continue;
      Buffer.from(text);
      text = "";
    }
  };
  return { run, count };
}

export function repeating(action, count) {
  const run = () => {
    for (let done = 0; done < count; done += 1) action();
  };
  return { run, count };
}
