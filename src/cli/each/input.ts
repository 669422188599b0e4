import { open } from "node:fs/promises";
import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion, type Limits } from "../../../operators/limits.js";
import type { Json } from "../../../operators/value/json.js";
import { systemFailure } from "../../output/node/failure.js";
import { type Diagnostic, Problems, toDiagnostic } from "../../source/problems.js";
import { NOT_UNICODE } from "../../source/read.js";
import type { Entry } from "../../source/stream/entry.js";
import { LayoutSplitter } from "../../source/stream/layout.js";
import { Transcoder } from "../../source/stream/transcode.js";
import { quickValueOf, valueOf } from "../../source/stream/value.js";
import { CsvSplitter } from "./csv.js";
import type { GenerateFlags } from "../generate-flags.js";
import { inputName } from "../input.js";
import { report } from "../report.js";

/** Threads wait for each other after every chunk, so they get larger ones. */
const CHUNK_BYTES = { alone: 64 << 10, shared: 512 << 10 };

/** Reads no further than it is asked to, since a read that waits on a named pipe would keep the process alive. */
async function* chunksOfFile(path: string, mostBytes: number): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  const buffer = Buffer.alloc(mostBytes);
  try {
    for (let size; (size = (await file.read(buffer, 0, mostBytes)).bytesRead) > 0;) yield buffer.subarray(0, size);
  } finally {
    await file.close();
  }
}

/** A failure on a line, to be shown once the rows before it are out. */
export class LineFailure extends Error {
  constructor(readonly show: () => void) {
    super();
  }
}

export function diagnosticOf(thrown: unknown): Diagnostic {
  const error = explainExhaustion(thrown);
  if (error instanceof FakelogicError) return toDiagnostic(error);
  throw error;
}

/** The file that `--each` names. */
export class EachInput {
  bytesRead = 0;
  readonly csv: CsvSplitter | undefined;
  private readonly name: string;
  private readonly splitter: Transcoder;
  private isFirst = true;
  private hasWarned = false;

  constructor(
    private readonly path: string,
    private readonly limits: Limits,
    private readonly flags: Pick<GenerateFlags, "strict" | "quiet" | "eachFormat">,
  ) {
    this.name = inputName(path);
    const format = flags.eachFormat ?? /\.(csv|tsv)$/.exec(path.toLowerCase())?.[1] ?? "ndjson";
    if (format !== "ndjson")
      this.csv = new CsvSplitter(limits, format === "tsv" ? "\t" : undefined, (line) => this.warnOfEncoding(line));
    this.splitter = new Transcoder(this.csv ?? new LayoutSplitter(limits));
  }

  /** The entries, in batches of all that has arrived. */
  async *batches(isShared: boolean): AsyncGenerator<Iterable<Entry>> {
    const chunks: AsyncIterable<Uint8Array> =
      this.path === "-" ? process.stdin : chunksOfFile(this.path, CHUNK_BYTES[isShared ? "shared" : "alone"]);
    try {
      for await (const chunk of chunks) {
        this.bytesRead += chunk.length;
        yield this.split(() => this.splitter.push(chunk));
      }
    } catch (error) {
      throw systemFailure(`read ${this.name}`, error);
    }
    yield this.split(() => this.splitter.end());
  }

  valueOf(entry: Entry): Json {
    if (entry.record) return entry.record;
    const { limits, isFirst } = this;
    const { strict = false, quiet } = this.flags;
    this.isFirst = false;
    // Only our parser notices a key that stands twice.
    const quickValue = strict ? undefined : quickValueOf(entry, limits);
    if (quickValue !== undefined) return quickValue;
    const problems = Object.assign(new Problems(false), { isStrict: strict });
    try {
      const value = valueOf(entry, limits, problems, isFirst);
      if (typeof entry.source !== "string" && !quiet && !this.hasWarned) {
        this.hasWarned = true;
        this.show(entry, problems.found[0]);
      }
      return value;
    } catch (error) {
      const diagnostic = diagnosticOf(error);
      throw new LineFailure(() => this.show(entry, diagnostic));
    }
  }

  placeOf({ line, column }: Omit<Entry, "source">): string {
    return `${this.name}:${line}${column === undefined ? "" : `:${column}`}`;
  }

  private warnOfEncoding(line: number): void {
    if (this.flags.strict) throw new FakelogicError("ConfigParse", NOT_UNICODE, { line });
    const warning: Diagnostic = { severity: "warning", code: "ConfigParse", message: NOT_UNICODE, path: "" };
    if (!this.flags.quiet && !this.hasWarned) this.show({ source: "", line }, warning);
    this.hasWarned = true;
  }

  private show(entry: Entry, diagnostic: Diagnostic): void {
    const { source, line, column = 1 } = entry;
    const name = diagnostic.line === undefined ? this.placeOf(entry) : this.name;
    report({ name, bytes: Buffer.from(source) }, [diagnostic], { line, column });
  }

  private *split(entriesOf: () => Iterable<Entry>): Generator<Entry> {
    try {
      yield* entriesOf();
    } catch (error) {
      const { line = this.splitter.line, column, ...diagnostic } = diagnosticOf(error);
      throw new LineFailure(() =>
        report({ name: this.placeOf({ line, column }), bytes: new Uint8Array() }, [diagnostic]),
      );
    }
  }
}
