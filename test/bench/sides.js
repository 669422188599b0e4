// The sides of a race.
import { importSource } from "../../src/build/source.js";

const SOURCE = await importSource(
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

/** The command's own path to bytes, short of the write. A run gives its last batch. */
export function ourText(text, request, options = {}, source = SOURCE) {
  // The first release calls it `load`.
  const { loadSource, load = loadSource, planOutput, Problems, rowPieces, Runtime, Sink, writeRows } = source;
  const runtime = new Runtime(load(text, { seed: 1, ...options }, new Problems(false)));
  const [rows] = rowPieces(planOutput(runtime, request));
  const { count } = request;
  const sink = new Sink();
  const run = () => {
    for (let next = 0; next < count; next = writeRows(rows, next, count, sink, BATCH_BYTES)) sink.length = 0;
    return sink;
  };
  return { run, count };
}

/** The same for some tables of a document, with a time for each of `count`. */
export function ourTables(text, request, options, count, isWanted) {
  const { loadSource, planOutput, Problems, rowPieces, Runtime, Sink, writeRows } = SOURCE;
  const runtime = new Runtime(loadSource(text, { seed: 1, ...options }, new Problems(false)));
  const pieces = rowPieces(planOutput(runtime, request)).filter(isWanted);
  const sink = new Sink();
  const run = () => {
    for (const rows of pieces)
      for (let next = 0; next < rows.to; next = writeRows(rows, next, rows.to, sink, BATCH_BYTES)) sink.length = 0;
  };
  return { run, count };
}

export const ourNdjson = (text, options, count) => ourText(text, { format: "ndjson", count }, options);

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
