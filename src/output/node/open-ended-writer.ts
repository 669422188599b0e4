import { Sink } from "../../../operators/text/sink.js";
import { LEFT_OUT } from "../../engine/writers.js";
import type { Document, RowRange } from "../document.js";
import type { Output } from "./destination.js";

const BATCH_BYTES = 256 << 10;

/** Writes a document of one run of rows, a row at a time, for a caller that learns only later which is the last. */
export class OpenEndedWriter {
  rows: RowRange;
  rowsDone = 0;
  private readonly sink = new Sink();
  private tail = "";

  constructor(
    document: Document,
    private readonly output: Output,
  ) {
    this.rows = this.begin(document);
  }

  /** Until a row is written, another document may take the place of the first. */
  begin({ pieces }: Document): RowRange {
    const at = pieces.findIndex((piece) => typeof piece !== "string");
    this.sink.length = 0;
    this.sink.text(pieces.slice(0, at).join(""));
    this.tail = pieces.slice(at + 1).join("");
    return (this.rows = pieces[at] as RowRange);
  }

  get isFull(): boolean {
    return this.sink.length >= BATCH_BYTES;
  }

  /** A row that fails or is left out leaves no byte behind. */
  writeRow(): void {
    const { rows, sink } = this;
    const start = sink.length;
    try {
      rows.write(rows.from + this.rowsDone, sink);
    } catch (error) {
      sink.length = start;
      if (error === LEFT_OUT) return;
      throw error;
    }
    this.rowsDone += 1;
  }

  /** Rows that another thread has made. */
  async writeMade(bytes: Uint8Array, count: number): Promise<void> {
    this.rowsDone += count;
    await this.flush();
    await this.output.write(bytes);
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
