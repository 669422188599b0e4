import { setImmediate } from "node:timers/promises";
import { Tinypool } from "tinypool";
import { FakelogicError } from "../../../operators/errors.js";
import type { RowRange } from "../document.js";
import { Refusal } from "../refusal.js";
import { systemFailure } from "./failure.js";
import { type Job, jobRunner, type JobOutcome, type Setup, type Span, type WorkerData } from "./job.js";

/** With jobs in hand, a worker never waits for the main thread, which may be busy with one of its own. */
const JOBS_PER_WORKER = 3;
/** Jobs are cut to fill about half a shared buffer. */
const BUFFER_BYTES = 2 << 20;

interface Task {
  readonly job: Job;
  readonly outcome: Promise<JobOutcome>;
  isSettled: boolean;
}

export function startWorkers(workerData: WorkerData, count: number, jobsEach: number): Tinypool {
  // The bundle has the worker as an entry point of its own.
  const filename = new URL("./worker.js", import.meta.url).href;
  const workers = new Tinypool({
    filename,
    minThreads: count,
    maxThreads: count,
    concurrentTasksPerWorker: jobsEach,
    workerData,
  });
  // A worker that dies also fails its jobs, and that is where it is reported.
  workers.on("error", () => undefined);
  return workers;
}

/** Threads that write rows. The main thread is one of them: it takes a job whenever it would otherwise wait. */
export class Pool {
  private readonly workers: Tinypool;
  private readonly buffers: Uint8Array[];
  private readonly runHere: (job: Job) => JobOutcome;
  private readonly greeting: Task;
  private openPlaces: number;

  constructor(setup: Setup, pieces: readonly RowRange[], threads: number) {
    this.openPlaces = (threads - 1) * JOBS_PER_WORKER;
    this.buffers = Array.from(
      { length: threads * (JOBS_PER_WORKER + 1) },
      () => new Uint8Array(new SharedArrayBuffer(BUFFER_BYTES)),
    );
    this.runHere = jobRunner(pieces, this.buffers);
    this.workers = startWorkers({ ...setup, buffers: this.buffers }, threads - 1, JOBS_PER_WORKER);
    this.greeting = this.send({ piece: 0, from: 0, to: 0, bufferIndex: 0 });
  }

  /** Whether a worker has started, or has failed to. */
  get isReady(): boolean {
    return this.greeting.isSettled;
  }

  /** The bytes of the span's rows, in order, each batch with the row that follows it. A batch lasts until the next. */
  async *write({ piece, from, to }: Span, bytesPerRow: number): AsyncGenerator<{ bytes: Uint8Array; end: number }> {
    await this.greeting.outcome;
    const rowsPerJob = Math.ceil(BUFFER_BYTES / 2 / bytesPerRow);
    const freeBuffers = [...this.buffers.keys()];
    const queue: Task[] = [];
    let next = from;
    const canCut = (): boolean => next < to && freeBuffers.length > 0;
    const cut = (): Job => {
      const job = { piece, from: next, to: Math.min(to, next + rowsPerJob), bufferIndex: freeBuffers.pop() as number };
      next = job.to;
      return job;
    };
    while (next < to || queue.length > 0) {
      while (canCut() && this.openPlaces > 0) queue.push(this.send(cut()));
      if (canCut() && !queue[0].isSettled) {
        const job = cut();
        queue.push({ job, outcome: Promise.resolve(this.runHere(job)), isSettled: true });
        // Lets the workers' answers in.
        await setImmediate();
        continue;
      }
      const { job, outcome } = queue.shift() as Task;
      const result = await outcome;
      if ("failure" in result) throw new FakelogicError(result.failure.code, result.failure.message, result.failure);
      if ("refusal" in result) throw new Refusal(result.refusal.message, result.refusal.about);
      const { content, end } = result;
      const bytes = typeof content === "number" ? this.buffers[job.bufferIndex].subarray(0, content) : content;
      yield { bytes, end };
      if (end < job.to) queue.unshift(this.send({ ...job, from: end }));
      else freeBuffers.push(job.bufferIndex);
    }
  }

  close(): Promise<void> {
    return this.workers.destroy();
  }

  private send(job: Job): Task {
    this.openPlaces -= 1;
    const outcome = (this.workers.run(job) as Promise<JobOutcome>).catch((error: unknown) => {
      throw systemFailure("finish on a worker thread", error, "Worker");
    });
    const task = { job, outcome, isSettled: false };
    const settle = (): void => {
      task.isSettled = true;
      this.openPlaces += 1;
    };
    // This also handles the failure of a job behind one that failed, which is never awaited.
    outcome.then(settle, settle);
    return task;
  }
}
