import type { Run } from "../../../operators/run.js";
import { pack } from "../../../operators/text/pack.js";
import type { Sink } from "../../../operators/text/sink.js";
import { type Code, type FunctionBuilder, js } from "./code.js";

/**
 * Writes a node's value as text, without building it. It throws where it cannot.
 * Text that goes straight into the sink is not charged; at most twice its bytes would have been.
 */
export type Writer = (run: Run, sink: Sink) => void;

/** The cursor then evaluates the row as a value. */
export const GIVE_UP = js`throw null;`;

/** Longer constant text is copied in a loop, not word by word. */
const MOST_UNROLLED_WORDS = 6;

/** The statements of a writer, in order. */
export class ByteCode {
  /** Constant text waits here, so that neighbouring pieces become one copy. */
  pending = "";
  /** In a shared function other writers wait too, to be called in one loop. */
  private writers: Writer[] = [];

  constructor(private readonly builder: FunctionBuilder) {}

  /** Calls a writer before the pending text. */
  call(writer: Writer): void {
    if (this.builder.isShared) this.writers.push(writer);
    else this.builder.add(js`${this.builder.constant(writer)}(run, sink);`);
  }

  callWaiting(): void {
    const { builder, writers } = this;
    if (writers.length === 0) return;
    const writeAll: Writer = (run, sink) => {
      for (let at = 0; at < writers.length; at += 1) writers[at](run, sink);
    };
    builder.add(js`${builder.constant(writers.length === 1 ? writers[0] : writeAll)}(run, sink);`);
    this.writers = [];
  }

  /** Adds a statement after all that waits. */
  add(statement: Code): void {
    this.flush();
    this.builder.add(statement);
  }

  flush(): void {
    this.callWaiting();
    if (this.pending === "") return;
    const { builder } = this;
    const packed = pack(this.pending);
    const { words, size, marks } = packed;
    this.pending = "";
    if (builder.isShared || words.length > MOST_UNROLLED_WORDS)
      return builder.add(js`sink.packed(${builder.constant(packed)});`);
    builder.add(js`{ const at = sink.length; if (at + ${size} > sink.room) sink.grow(at + ${size});`);
    words.forEach((word, place) => builder.add(js`sink.view.setFloat64(at + ${place * 8}, ${word}, true);`));
    builder.add(js`sink.length = at + ${size}; sink.marks |= ${marks}; }`);
  }
}
