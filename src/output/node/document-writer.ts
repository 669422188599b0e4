import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Sink } from "../../../operators/text/sink.js";
import { type Document, rowPieces, type RowRange, writeRows } from "../document.js";
import type { Output } from "./destination.js";
import type { Setup } from "./job.js";
import type { Pool } from "./pool.js";

const BATCH_BYTES = 256 << 10;
/** Workers start by themselves once this much is done and this much more is left, in milliseconds. */
const WARM_UP = 150;
const WORTH_WORKERS = 1200;
/** One thread writes all output, and more workers than this outrun it. */
const MOST_AUTOMATIC_WORKERS = 8;

export interface WriterOptions {
  /** Without it, this thread makes all rows. */
  readonly setup: Setup | undefined;
  /** Left out, it follows from the size of the run and the machine. */
  readonly workers: number | undefined;
  /** The cores that the automatic choice leaves to whatever reads the output. */
  readonly spareCores?: number;
  readonly onProgress: (rowsDone: number) => void;
}

/** Streams documents out, holding only a few batches at a time: rows are made no faster than they are taken. */
export class DocumentWriter {
  private readonly pieces: RowRange[];
  private readonly workers: number;
  private pool: Pool | undefined;
  /** One sink fills while the other is being written. */
  private sink = new Sink();
  private spare = new Sink();
  private writing: Promise<void> = Promise.resolve();
  private rowsDone = 0;

  constructor(
    documents: readonly Document[],
    private readonly options: WriterOptions,
  ) {
    this.pieces = rowPieces(documents);
    // The CommonJS form of the package has no `import.meta`, and no worker's file.
    const hasWorkers = options.setup !== undefined && import.meta.url !== undefined;
    const cores = availableParallelism() - (options.spareCores ?? 0);
    this.workers = hasWorkers ? (options.workers ?? Math.min(cores, MOST_AUTOMATIC_WORKERS)) : 1;
  }

  async write({ pieces }: Document, output: Output): Promise<void> {
    for (const piece of pieces) {
      if (typeof piece === "string") this.sink.text(piece);
      else {
        await this.writeRows(piece, output);
        this.sink.text(piece.ending(piece.to - piece.from));
      }
    }
    await this.flush(output);
    await this.writing;
    output.close();
  }

  async close(): Promise<void> {
    await this.writing.catch(() => undefined);
    await this.pool?.close();
  }

  private async writeRows(rows: RowRange, output: Output): Promise<void> {
    let next = rows.from;
    let bytes = 0;
    let busy = 0;
    while (next < rows.to) {
      const startTime = performance.now();
      const startLength = this.sink.length;
      const end = writeRows(rows, next, rows.to, this.sink, BATCH_BYTES);
      busy += performance.now() - startTime;
      bytes += this.sink.length - startLength;
      this.advance(end - next);
      next = end;
      if (this.sink.length >= BATCH_BYTES) await this.flush(output);
      const done = next - rows.from;
      if (next === rows.to || !this.wantsWorkers(busy, (busy / done) * (rows.to - next))) continue;
      // Loaded only now, so that small runs start fast.
      this.pool ??= new (await import("./pool.js")).Pool(this.options.setup as Setup, this.pieces, this.workers);
      // Starting takes a while, in which this thread goes on with up to half of the rows.
      await setImmediate();
      if (this.pool.isReady || done >= rows.to - next)
        return this.writeOnPool(this.pool, rows, next, bytes / done, output);
    }
  }

  private wantsWorkers(timeSpent: number, timeLeft: number): boolean {
    const isChosen = this.options.workers !== undefined || this.pool !== undefined;
    return this.workers > 1 && (isChosen || (timeSpent > WARM_UP && timeLeft > WORTH_WORKERS));
  }

  private async writeOnPool(
    pool: Pool,
    rows: RowRange,
    from: number,
    bytesPerRow: number,
    output: Output,
  ): Promise<void> {
    await this.writing;
    const span = { piece: this.pieces.indexOf(rows), from, to: rows.to };
    for await (const { bytes, end } of pool.write(span, bytesPerRow)) {
      await output.write(bytes);
      this.advance(end - from);
      from = end;
    }
  }

  private advance(rows: number): void {
    this.rowsDone += rows;
    this.options.onProgress(this.rowsDone);
  }

  private async flush(output: Output): Promise<void> {
    await this.writing;
    [this.sink, this.spare] = [this.spare, this.sink];
    this.sink.length = 0;
    this.writing = output.write(this.spare.content());
    // Its failure is met at the next flush.
    this.writing.catch(() => undefined);
  }
}
