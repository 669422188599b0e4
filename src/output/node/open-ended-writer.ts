import { Sink } from "../../../operators/text/sink.js";
import type { Document, RowRange } from "../document.js";
import type { Output } from "./destination.js";

const BATCH_BYTES = 256 << 10;

/** Writes a document of one run of rows, a row at a time, for a caller that learns only later which is the last. */
export class OpenEndedWriter {
  readonly rows: RowRange;
  rowsDone = 0;
  private readonly sink = new Sink();
  private readonly tail: string;

  constructor(
    { pieces }: Document,
    private readonly output: Output,
  ) {
    const at = pieces.findIndex((piece) => typeof piece !== "string");
    this.rows = pieces[at] as RowRange;
    this.sink.text(pieces.slice(0, at).join(""));
    this.tail = pieces.slice(at + 1).join("");
  }

  get isFull(): boolean {
    return this.sink.length >= BATCH_BYTES;
  }

  /** A row that fails leaves no byte behind. */
  writeRow(): void {
    const { rows, sink } = this;
    const start = sink.length;
    try {
      rows.write(rows.from + this.rowsDone, sink);
    } catch (error) {
      sink.length = start;
      throw error;
    }
    this.rowsDone += 1;
  }

  /** The head waits for the first row, so that a run that fails at once writes nothing. */
  async flush(): Promise<void> {
    if (this.rowsDone === 0 || this.sink.length === 0) return;
    const bytes = this.sink.content();
    this.sink.length = 0;
    await this.output.write(bytes);
  }

  async end(): Promise<void> {
    this.sink.text(this.rows.ending(this.rowsDone) + this.tail);
    await this.output.write(this.sink.content());
    this.output.close();
  }
}
