import { Tinypool } from "tinypool";
import { FakelogicError } from "../../../operators/errors.js";
import { systemFailure } from "./failure.js";
import type { Job, Outcome, Setup, Span, WorkerData } from "./job.js";

/** With a second job in hand, a worker never waits for the main thread. */
const JOBS_PER_WORKER = 2;
/** Jobs are cut to fill about half a tray. */
const TRAY_BYTES = 2 << 20;

/** Worker threads that write rows. */
export class Pool {
  private readonly threads: Tinypool;
  private readonly trays: Uint8Array[];

  constructor(setup: Setup, size: number) {
    this.trays = Array.from(
      { length: size * (JOBS_PER_WORKER + 1) },
      () => new Uint8Array(new SharedArrayBuffer(TRAY_BYTES)),
    );
    this.threads = new Tinypool({
      // The bundle has the worker as an entry point of its own.
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: JOBS_PER_WORKER,
      workerData: { ...setup, trays: this.trays } satisfies WorkerData,
    });
    // A worker that dies also fails its jobs, and that is where it is reported.
    this.threads.on("error", () => undefined);
  }

  /** The bytes of the span's rows, in order, each batch with the row that follows it. A batch lasts until the next. */
  async *write({ piece, from, to }: Span, bytesPerRow: number): AsyncGenerator<{ bytes: Uint8Array; end: number }> {
    const rowsPerJob = Math.ceil(TRAY_BYTES / 2 / bytesPerRow);
    const freeTrays = [...this.trays.keys()];
    const queue: { job: Job; outcome: Promise<Outcome> }[] = [];
    for (let next = from; next < to || queue.length > 0;) {
      for (const tray of freeTrays.splice(0)) {
        if (next < to)
          queue.push(this.start({ piece, from: next, to: (next = Math.min(to, next + rowsPerJob)), tray }));
      }
      const { job, outcome } = queue.shift() as (typeof queue)[number];
      const result = await outcome;
      if ("failure" in result) throw new FakelogicError(result.failure.code, result.failure.message, result.failure);
      const { content, end } = result;
      yield { bytes: typeof content === "number" ? this.trays[job.tray].subarray(0, content) : content, end };
      if (end < job.to) queue.unshift(this.start({ ...job, from: end }));
      else freeTrays.push(job.tray);
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private start(job: Job): { job: Job; outcome: Promise<Outcome> } {
    const outcome = (this.threads.run(job) as Promise<Outcome>).catch((error: unknown) => {
      throw systemFailure("finish on a worker thread", error, "Worker");
    });
    // Jobs behind one that failed are never awaited.
    outcome.catch(() => undefined);
    return { job, outcome };
  }
}
