import { FakelogicError } from "../../../operators/errors.js";
import type { Limits } from "../../../operators/limits.js";
import { ElementSplitter } from "./elements.js";
import type { Entry, Splitter } from "./entry.js";
import { LineSplitter } from "./lines.js";

/**
 * Splits a file into lines, or into elements if it is one array. An array that ends on the line where it starts may
 * be either, so its bytes are held until another line follows, the file ends, or it is too long to be a line.
 */
export class LayoutSplitter implements Splitter {
  private chosen: Splitter | undefined;
  private readonly probe: ElementSplitter;
  private readonly held: Uint8Array[] = [];
  private heldBytes = 0;

  constructor(private readonly limits: Limits) {
    this.probe = new ElementSplitter(limits);
  }

  get line(): number {
    return (this.chosen ?? this.probe).line;
  }

  push(bytes: Uint8Array): Iterable<Entry> {
    if (this.chosen) return this.chosen.push(bytes);
    this.held.push(new Uint8Array(bytes));
    this.heldBytes += bytes.length;
    const { probe } = this;
    try {
      Array.from(probe.push(bytes));
    } catch (error) {
      if (!(error instanceof FakelogicError)) throw error;
      const followsArrayLine = probe.closedOn === probe.openedOn && probe.line !== probe.closedOn;
      return this.choose(!followsArrayLine);
    }
    const isSpread = probe.openedOn !== undefined && (probe.closedOn ?? probe.line) > probe.openedOn;
    return isSpread || this.heldBytes > this.limits.sourceBytes ? this.choose(true) : [];
  }

  *end(): Generator<Entry> {
    if (!this.chosen) yield* this.choose(true);
    yield* (this.chosen as Splitter).end();
  }

  private *choose(mayBeArray: boolean): Generator<Entry> {
    const isArray = mayBeArray && this.probe.openedOn !== undefined;
    this.chosen = isArray ? new ElementSplitter(this.limits) : new LineSplitter(this.limits);
    for (const bytes of this.held.splice(0)) yield* this.chosen.push(bytes);
  }
}
