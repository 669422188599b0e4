const TWO_32 = 2 ** 32;
/** Up to here, a 32-bit word times the bound is exact in a double. */
export const SMALL_BOUND = 2 ** 21;

/** With one more pick from ASCII this stays under 2^27, so that few draws are refused. */
export const OUTCOMES_PER_DRAW = 2 ** 20;

/** The random numbers of one call: the sfc32 generator, restarted in place for each value. */
export class Stream {
  a = 0;
  b = 0;
  c = 0;
  d = 0;

  /** 32 random bits, as a signed integer. */
  word(): number {
    const { b, c } = this;
    const result = (((this.a + b) | 0) + this.d) | 0;
    this.d = (this.d + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result;
  }

  /** An unbiased integer in [0, bound), for a bound from 1 to 2^53. */
  below(bound: number): number {
    if (bound > SMALL_BOUND) return this.belowLarge(bound);
    for (;;) {
      // Lemire's method: the product's high word is the result, and its low word tells the rare biased draws.
      const word = this.word();
      const low = Math.imul(word, bound) >>> 0;
      if (low >= bound || low >= TWO_32 % bound) return (((word >>> 0) * bound) / TWO_32) | 0;
    }
  }

  /**
   * Fills `bytes` from `start` up to `end` with unbiased picks from `codes`. It is Lemire's method again,
   * with each product's low word giving the next pick, so that one draw serves several.
   */
  fill(bytes: Uint8Array, start: number, end: number, codes: Uint8Array): void {
    const size = codes.length;
    while (start < end) {
      let word = this.word();
      let outcomes = 1;
      let at = start;
      for (; at < end && outcomes < OUTCOMES_PER_DRAW; at += 1) {
        bytes[at] = codes[(((word >>> 0) * size) / TWO_32) | 0];
        word = Math.imul(word, size);
        outcomes = Math.imul(outcomes, size);
      }
      if (word >>> 0 >= outcomes || word >>> 0 >= TWO_32 % outcomes) start = at;
    }
  }

  /** An unbiased integer from `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  /** A float in [0, 1), with 53 random bits. */
  fraction(): number {
    return ((this.word() >>> 11) * TWO_32 + (this.word() >>> 0)) / 2 ** 53;
  }

  private belowLarge(bound: number): number {
    const highest = Math.floor((bound - 1) / TWO_32);
    for (;;) {
      const value =
        highest === 0
          ? this.word() >>> Math.clz32(bound - 1)
          : (this.word() >>> Math.clz32(highest)) * TWO_32 + (this.word() >>> 0);
      if (value < bound) return value;
    }
  }
}
