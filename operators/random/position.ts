import { type Key, ORIGIN } from "./key.js";
import { mix } from "./mix.js";
import type { Stream } from "./stream.js";

/** Kinds of step, so that row 1 and retry 1 lead to different positions. */
export const ROW_STEP = 0x1000000;
export const RETRY_STEP = 0x2000000;
export const REDRAW_STEP = 0x3000000;

/** Where evaluation stands: the seed in force, and a hash of the record's number and the loops entered. */
export class Position {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;
  private seedA = 0;
  private seedB = 0;
  private seedC = 0;
  private seedD = 0;
  /** Inside `gen.keyed` or `gen.mask`, the seed that held outside. */
  private outerSeed: Key | undefined = undefined;
  private readonly saved: Position[] = [];
  private top = 0;
  private record = -1;
  private readonly start = { ...ORIGIN };

  /** Moves to the start of a record. */
  moveTo(seed: Key, record: number): void {
    this.useSeed(seed);
    this.outerSeed = undefined;
    // Each reference starts from its record again.
    if (record === this.record) return this.moveToWords(this.start);
    this.a = ORIGIN.a;
    this.b = ORIGIN.b;
    this.c = ORIGIN.c;
    this.d = ORIGIN.d;
    this.descend(ROW_STEP, record);
    this.record = record;
    ({ a: this.start.a, b: this.start.b, c: this.start.c, d: this.start.d } = this);
  }

  useSeed(seed: Key): void {
    this.seedA = seed.a;
    this.seedB = seed.b;
    this.seedC = seed.c;
    this.seedD = seed.d;
  }

  /** Steps into the `index`th turn of a loop. */
  descend(step: number, index: number): void {
    const a = mix(this.a ^ index);
    const b = mix((this.b + a) ^ step ^ (index / 2 ** 32));
    this.c = mix((this.c + b) | 0);
    this.d = mix((this.d + this.c) | 0);
    this.a = mix((a + this.d) | 0);
    this.b = (b + this.a) | 0;
  }

  /** Steps into the use of a definition that has this key. */
  enter(key: Key): void {
    this.descend(key.a, key.b >>> 0);
    this.descend(key.c, key.d >>> 0);
  }

  /** The seed in force. */
  get seed(): Key {
    return { a: this.seedA, b: this.seedB, c: this.seedC, d: this.seedD };
  }

  /** What `gen.mask` hashes under, so that one mask inside another gives its usual values. */
  get maskingSeed(): Key {
    return this.outerSeed ?? this.seed;
  }

  /** Moves to a position that owes nothing to the record or the loops around. */
  jumpTo(place: Key, seed: Key): void {
    this.outerSeed = this.maskingSeed;
    this.useSeed(seed);
    this.moveToWords(place);
  }

  private moveToWords(place: Key): void {
    ({ a: this.a, b: this.b, c: this.c, d: this.d } = place);
  }

  /** Restarts `stream` as the stream of the call that has this key. */
  open(stream: Stream, key: Key): Stream {
    stream.a = mix(this.a ^ this.seedA ^ key.a);
    stream.b = mix(this.b ^ this.seedB ^ key.b);
    stream.c = mix(this.c ^ this.seedC ^ key.c);
    stream.d = mix(this.d ^ this.seedD ^ key.d);
    return stream;
  }

  save(): void {
    (this.saved[this.top++] ??= new Position()).copy(this);
  }

  /** Returns to the position saved last, which stays saved. */
  rewind(): void {
    this.copy(this.saved[this.top - 1]);
  }

  private copy(other: Position): void {
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.d = other.d;
    this.seedA = other.seedA;
    this.seedB = other.seedB;
    this.seedC = other.seedC;
    this.seedD = other.seedD;
    this.outerSeed = other.outerSeed;
  }

  restore(): void {
    this.rewind();
    this.top -= 1;
  }

  /** Saves the position, for `returnTo`. */
  mark(): number {
    this.save();
    return this.top;
  }

  /** Restores a marked position, whatever has been saved since. */
  returnTo(mark: number): void {
    this.top = mark;
    this.restore();
  }

  forgetSaved(): void {
    this.top = 0;
  }

  /** 53 bits that tell this position from others. */
  identity(): number {
    return ((this.a ^ this.seedA) >>> 11) * 2 ** 32 + ((this.b ^ this.seedB) >>> 0);
  }
}
