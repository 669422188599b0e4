import { exponential, logarithm } from "./elementary.js";
import type { Stream } from "./stream.js";

/** After so many draws, the random shares are cut into as many slices, most of which need no arithmetic. */
const SLICES = 4096;

/** Hörmann's rejection-inversion, for ranks from 1 of which the k-th is as likely as k to the power of `-skew`. */
class Zipf {
  private readonly rise: number;
  private readonly low: number;
  private high = 0;
  private count = 0;
  private draws = 0;
  private readonly ranks = new Float64Array(SLICES);

  constructor(readonly skew: number) {
    this.rise = Math.abs(1 - skew) < 1e-6 ? 0 : 1 - skew;
    this.low = this.area(1.5) - 1;
  }

  draw(stream: Stream, count: number): number {
    if (count !== this.count) [this.count, this.high, this.draws] = [count, this.area(count + 0.5), 0];
    if ((this.draws += 1) === SLICES) this.settleSlices();
    for (;;) {
      const share = stream.fraction();
      const rank = (this.draws >= SLICES && this.ranks[(share * SLICES) | 0]) || this.acceptedRank(share);
      if (rank > 0) return rank;
    }
  }

  /** 0 where the draw is rejected. */
  private acceptedRank(share: number): number {
    const point = this.low + share * (this.high - this.low);
    const rank = Math.max(1, Math.min(this.count, Math.round(this.inverse(point))));
    return point >= this.area(rank + 0.5) - exponential(-this.skew * logarithm(rank)) ? rank : 0;
  }

  /** A slice has a rank if a little more than all of it gives that rank. */
  private settleSlices(): void {
    for (let slice = 0; slice < SLICES; slice += 1) {
      const [first, last] = [slice - 0.01, slice + 1.01].map((end) => this.acceptedRank(end / SLICES));
      this.ranks[slice] = first === last ? first : 0;
    }
  }

  private area(x: number): number {
    return this.rise === 0 ? logarithm(x) : (exponential(this.rise * logarithm(x)) - 1) / this.rise;
  }

  private inverse(y: number): number {
    const { rise } = this;
    return exponential(rise === 0 ? y : logarithm(Math.max(Number.MIN_VALUE, y * rise + 1)) / rise);
  }
}

const MOST_SKEWS = 64;
const bySkew = new Map<number, Zipf>();

let latest: Zipf | undefined;

/** A rank from 0, below `count`. */
export function zipfBelow(stream: Stream, count: number, skew: number): number {
  if (latest?.skew !== skew) {
    if (bySkew.size >= MOST_SKEWS) bySkew.clear();
    bySkew.set(skew, (latest = bySkew.get(skew) ?? new Zipf(skew)));
  }
  return latest.draw(stream, count) - 1;
}
