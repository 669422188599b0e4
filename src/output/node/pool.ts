import { Tinypool } from "tinypool";
import { FakelogicError } from "../../../operators/errors.js";
import { systemFailure } from "./failure.js";
import type { Job, Outcome, Setup, Written } from "./job.js";

/** With a second job in hand, a worker never waits for the main thread. */
const JOBS_PER_WORKER = 2;

/** Worker threads that write rows. */
export class Pool {
  private readonly threads: Tinypool;

  constructor(
    setup: Setup,
    private readonly size: number,
  ) {
    this.threads = new Tinypool({
      // The bundle has the worker as an entry point of its own.
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: JOBS_PER_WORKER,
      workerData: setup,
    });
    // A worker that dies also fails its jobs, and that is where it is reported.
    this.threads.on("error", () => undefined);
  }

  /** The bytes of all the job's rows, in order, written in smaller jobs of which only a few are ever under way. */
  async *write({ piece, from, to }: Job, rowsPerJob: number): AsyncGenerator<Written> {
    const queue: { job: Job; outcome: Promise<Outcome> }[] = [];
    for (let next = from; next < to || queue.length > 0;) {
      for (; next < to && queue.length < this.size * (JOBS_PER_WORKER + 1); next += rowsPerJob) {
        queue.push(this.start({ piece, from: next, to: Math.min(to, next + rowsPerJob) }));
      }
      const { job, outcome } = queue.shift() as (typeof queue)[number];
      const result = await outcome;
      if ("failure" in result) throw new FakelogicError(result.failure.code, result.failure.message, result.failure);
      if (result.end < job.to) queue.unshift(this.start({ ...job, from: result.end }));
      yield result;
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
