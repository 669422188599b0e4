import { toWholeSecond } from "./date/calendar.js";
import { type Cost, limitExceeded, type Limits } from "./limits.js";
import type { Key } from "./random/key.js";
import { Position } from "./random/position.js";
import { Stream } from "./random/stream.js";

/** An expression that an engine has made ready. `evaluate` is replaced when the expression turns out hot. */
export interface Unit {
  evaluate: (run: Run) => unknown;
}

/** An operator, over its evaluated arguments. */
export type Operation = (run: Run, ...args: unknown[]) => unknown;

/** An argument that its operator evaluates when it needs to, and pays for then. */
export type Thunk = (run: Run) => unknown;

export type LazyOperation = (run: Run, args: readonly Thunk[]) => unknown;

export interface RunSettings {
  readonly seedKey: Key;
  readonly limits: Limits;
  /** In milliseconds. */
  readonly now: number;
}

/** A reference's target, or a definition, gets a frame of its own, since it may be the very thing being built. */
interface Frame {
  readonly slots: unknown[];
  readonly picker: Picker;
}

/** Chooses a reference's rows. The bounds hold for the first array on its path. */
export interface Picker {
  readonly stream: Stream;
  mostRows: number;
  /** The index of the one row to pick. */
  only: number | undefined;
  skew: number;
}

const createFrame = (slots: unknown[]): Frame => ({
  slots,
  picker: { stream: new Stream(), mostRows: Infinity, only: undefined, skew: 0 },
});

/** Reading text is charged as one value for so many characters. */
const CHARACTERS_PER_VISIT = 64;

let budgetsGiven = 0;

/** All that changes while a record is evaluated. Both engines work on one. */
export class Run {
  readonly position = new Position();
  readonly stream = new Stream();
  readonly variables: unknown[] = [];
  /** Bindings, list elements and row numbers. */
  slots: unknown[] = [];
  data: unknown = null;
  /** The values that the caller has set variables to. */
  given: ReadonlyMap<string, unknown> | undefined = undefined;
  record = 0;
  /** The place in the config that an error would be about. */
  site = 0;
  /** Tells this record's or row's allowance from any other. */
  budget = 0;
  valuesLeft = 0;
  charactersLeft = 0;
  /** Whether tables are written row by row, so that their length has no limit. */
  isStreaming = false;
  /** The latest ledger of each `uniqueBy` in this record. */
  ledgers: Map<object, object> | undefined = undefined;
  /** Counts the steps that a cached value cannot stand for: a `log`, and work that a row pays for only once. */
  uncachedSteps = 0;
  private readonly frames: Frame[] = [createFrame(this.slots)];
  private depth = 0;

  readonly seed: Key;
  readonly limits: Limits;
  /** The run's `now`. Unset, the clock is read when that is first needed. */
  time: number | undefined;

  constructor({ seedKey, limits, now }: RunSettings) {
    this.seed = seedKey;
    this.limits = limits;
    this.time = now;
    this.refill();
  }

  get now(): number {
    return (this.time ??= toWholeSecond(Date.now()));
  }

  /** The caller moves to the record's position, which a config without chance in it can skip. */
  begin(record: number, data: unknown): void {
    this.record = record;
    this.data = data;
    this.ledgers = undefined;
    this.refill();
  }

  moveToRecord(): void {
    this.position.moveTo(this.seed, this.record);
  }

  /** Drops what an evaluation that failed has left open. */
  unwind(): void {
    this.position.forgetSaved();
    this.depth = 0;
    this.slots = this.frames[0].slots;
  }

  /** Evaluates an argument so that the run can go on if it fails. */
  recoverably(argument: Thunk): unknown {
    const { depth, budget, valuesLeft, charactersLeft } = this;
    const mark = this.position.mark();
    try {
      return argument(this);
    } catch (thrown) {
      this.depth = depth;
      this.slots = this.frames[depth].slots;
      // A streamed `uniqueBy` may have failed with an allowance of its own.
      this.budget = budget;
      this.valuesLeft = Math.min(this.valuesLeft, valuesLeft);
      this.charactersLeft = Math.min(this.charactersLeft, charactersLeft);
      throw thrown;
    } finally {
      this.position.returnTo(mark);
    }
  }

  open(key: Key): Stream {
    return this.position.open(this.stream, key);
  }

  get picker(): Picker {
    return this.frames[this.depth].picker;
  }

  enterFrame(adviceIfTooDeep?: string): void {
    if ((this.depth += 1) > this.limits.depth) throw limitExceeded("depth", this.limits, adviceIfTooDeep);
    this.slots = (this.frames[this.depth] ??= createFrame([])).slots;
  }

  leaveFrame(): void {
    this.depth -= 1;
    this.slots = this.frames[this.depth].slots;
  }

  refill(values = this.limits.values, characters = this.limits.characters): void {
    this.budget = budgetsGiven += 1;
    this.valuesLeft = values;
    this.charactersLeft = characters;
  }

  spendValues(count: number): void {
    if ((this.valuesLeft -= count) < 0) throw limitExceeded("values", this.limits);
  }

  spendCharacters(count: number): void {
    if ((this.charactersLeft -= count) < 0) throw limitExceeded("characters", this.limits);
  }

  spend(cost: Cost, times = 1): void {
    this.spendValues(cost.values * times);
    this.spendCharacters(cost.characters * times);
  }

  /** Charges for reading through text without building any. */
  scan(characters: number): void {
    if (characters >= CHARACTERS_PER_VISIT) this.spendValues(Math.floor(characters / CHARACTERS_PER_VISIT));
  }

  /** Fails now where the work ahead is sure to pass a limit. */
  afford(cost: Cost, times = 1): void {
    if (cost.values * times > this.valuesLeft) throw limitExceeded("values", this.limits);
    if (cost.characters * times > this.charactersLeft) throw limitExceeded("characters", this.limits);
  }
}
