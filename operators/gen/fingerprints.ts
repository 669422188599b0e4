import { mix } from "../random/mix.js";
import { isObject } from "../value/json.js";

const MAX_LOAD = 0.75;
const GROWTH = 4;
const SMALLEST = 256;

const doubleBits = new DataView(new ArrayBuffer(8));

/**
 * A set of 64-bit hashes in a typed array, since a `Set` stops at 2^24 entries.
 * Two keys with one hash cost a needless retry, never a duplicate.
 */
export class Fingerprints {
  /** Pairs of words; a second word of 0 marks a free place. */
  private words: Int32Array;
  private size = 0;
  private growthsLeft = 0;
  private high = 0;
  private low = 0;

  /** Capacities are derived from the final one, so that the last growth overshoots nothing. */
  constructor(private readonly expected: number) {
    while (this.capacity() > SMALLEST * GROWTH) this.growthsLeft += 1;
    this.words = new Int32Array(this.capacity() * 2);
  }

  /** Adds a combination of values, and tells whether it is new. */
  add(values: readonly unknown[]): boolean {
    const at = this.find(values);
    if (this.words[at + 1] !== 0) return false;
    this.words[at] = this.high;
    this.words[at + 1] = this.low;
    this.size += 1;
    if (this.growthsLeft > 0 && this.size > (this.words.length / 2) * MAX_LOAD) this.grow();
    return true;
  }

  has(values: readonly unknown[]): boolean {
    return this.words[this.find(values) + 1] !== 0;
  }

  /** Leaves the hash of the values in `high` and `low`, and gives its place. */
  private find(values: readonly unknown[]): number {
    this.high = 1;
    this.low = 2;
    for (const value of values) this.absorb(value);
    this.high = mix(this.high ^ mix(this.low));
    this.low = mix(this.low ^ this.high) || 1;
    return this.placeOf(this.high, this.low);
  }

  private capacity(): number {
    return Math.ceil(this.expected / MAX_LOAD / GROWTH ** this.growthsLeft) + 1;
  }

  private absorbWord(word: number): void {
    const high = mix(this.high ^ word);
    this.high = (this.low + high) | 0;
    this.low = high;
  }

  /** Values that are equal as JSON give the same words: a large number and its bigint, and keys in any order. */
  private absorb(value: unknown): void {
    if (typeof value === "number" && Math.abs(value) <= 2 ** 53) {
      doubleBits.setFloat64(0, value + 0);
      this.absorbWord(-1);
      this.absorbWord(doubleBits.getInt32(0));
      this.absorbWord(doubleBits.getInt32(4));
    } else if (typeof value === "object" && value !== null) {
      const parts = isObject(value)
        ? Object.keys(value)
            .sort()
            .flatMap((key) => [key, value[key]])
        : (value as unknown[]);
      this.absorbWord(isObject(value) ? -2 : -3);
      this.absorbWord(parts.length);
      for (const part of parts) this.absorb(part);
    } else {
      const text = String(value);
      this.absorbWord(text.length * 2 + (text === value ? 0 : 1));
      for (let at = 0; at < text.length; at += 1) this.absorbWord(text.charCodeAt(at));
    }
  }

  /** Where the hash stands, or else the free place for it. */
  private placeOf(high: number, low: number): number {
    const { words } = this;
    let at = Math.floor(((high >>> 0) / 2 ** 32) * (words.length / 2)) * 2;
    while (words[at + 1] !== 0 && (words[at] !== high || words[at + 1] !== low))
      at = at + 2 === words.length ? 0 : at + 2;
    return at;
  }

  private grow(): void {
    const old = this.words;
    this.growthsLeft -= 1;
    this.words = new Int32Array(this.capacity() * 2);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      const place = this.placeOf(old[at], old[at + 1]);
      this.words[place] = old[at];
      this.words[place + 1] = old[at + 1];
    }
  }
}
