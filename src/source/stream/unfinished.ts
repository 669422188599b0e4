import { limitExceeded, type Limits } from "../../../operators/limits.js";
import { Sink } from "../../../operators/text/sink.js";

/** The start of an entry whose end has not arrived. */
export class Unfinished {
  private readonly sink = new Sink();

  constructor(private readonly limits: Limits) {}

  keep(bytes: Uint8Array): void {
    if (this.sink.length + bytes.length > this.limits.sourceBytes) throw limitExceeded("sourceBytes", this.limits);
    this.append(bytes);
  }

  /** What was kept, followed by these bytes. It holds until more is kept. */
  finish(bytes: Uint8Array): Uint8Array {
    if (this.sink.length === 0) return bytes;
    this.append(bytes);
    const whole = this.sink.content();
    this.sink.length = 0;
    return whole;
  }

  private append(bytes: Uint8Array): void {
    this.sink.reserve(bytes.length);
    this.sink.bytes.set(bytes, this.sink.length);
    this.sink.length += bytes.length;
  }
}
