import type { Tinypool } from "tinypool";
import type { RowRange } from "../../output/document.js";
import type { Setup } from "../../output/node/job.js";
import type { Entry } from "../../source/stream/entry.js";
import type { LinesJob } from "./records.js";

/** Fewer are not worth sending. */
const FEWEST_LINES = 100;

/** Some lines that follow one another, and their rows if another thread has made them. */
export interface Share {
  readonly entries: Iterable<Entry>;
  readonly answered?: { readonly count: number; readonly bytes: Promise<Uint8Array | undefined> };
}

/** Takes the entries at once. One that cannot be read ends them, and fails again when its turn comes. */
function gather(entries: Iterable<Entry>): { gathered: Entry[]; rest: Iterable<Entry> } {
  const gathered: Entry[] = [];
  try {
    for (const entry of entries)
      gathered.push(typeof entry.source === "string" ? entry : { ...entry, source: new Uint8Array(entry.source) });
    return { gathered, rest: [] };
  } catch (error) {
    const fail = (): never => {
      throw error;
    };
    return { gathered, rest: { [Symbol.iterator]: fail } };
  }
}

/** Shares out each batch of lines among the threads. Nothing is read ahead, so a pipe is answered at once. */
export class LineWorkers {
  private isReady = false;

  constructor(
    private readonly pool: Tinypool,
    private readonly threads: number,
  ) {
    void this.run({ text: "", first: 0, count: 0 }).then(() => (this.isReady = true));
  }

  /** The first share is the main thread's. Only lines from `from` up to `to` are answered. */
  shareOut(entries: Iterable<Entry>, first: number, { from, to }: RowRange): Share[] {
    if (!this.isReady || first < from) return [{ entries }];
    const { gathered, rest } = gather(entries);
    const size = Math.max(FEWEST_LINES, Math.ceil(gathered.length / this.threads));
    const shares: Share[] = [];
    for (let at = 0; at < gathered.length; at += size) {
      const some = gathered.slice(at, at + size);
      const count = some.length;
      const isSent = at > 0 && first + at + count <= to && some.every(({ source }) => typeof source === "string");
      const bytes = isSent && this.run({ text: some.map(({ source }) => source).join("\0"), first: first + at, count });
      shares.push({ entries: some, answered: bytes ? { count, bytes } : undefined });
    }
    return [...shares, { entries: rest }];
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  /** The lines of a worker that dies are left to the main thread. */
  private run(job: LinesJob): Promise<Uint8Array | undefined> {
    return (this.pool.run(job) as Promise<Uint8Array | undefined>).catch(() => undefined);
  }
}

export async function startLineWorkers(setup: Setup, threads: number): Promise<LineWorkers> {
  const { startWorkers } = await import("../../output/node/pool.js");
  return new LineWorkers(startWorkers({ ...setup, buffers: [], isForEach: true }, threads - 1, 1), threads);
}
