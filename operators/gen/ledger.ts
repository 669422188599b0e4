import { FakelogicError } from "../errors.js";
import type { Cost } from "../limits.js";
import type { Run, Unit } from "../run.js";
import { formatCount, listNames } from "../value/describe.js";
import { Fingerprints } from "./fingerprints.js";

export interface Uniqueness {
  readonly site: number;
  readonly fields: readonly string[];
  /** The slot that tells the key fields which attempt to draw. */
  readonly attemptSlot: number;
  /** Gives the key fields of the current row, as an array. */
  readonly key: Unit;
  readonly keyCost: Cost;
  /** The key fields have at most this many combinations. */
  readonly cardinality: number;
  /** Whether a key field is a UUID or the like, so that no row needs to know of the others. */
  readonly neverClashes: boolean;
  /** Whether the table is one that can be streamed, and so be of any length. */
  readonly isStreamable: boolean;
}

/** The last free value of n takes n attempts on average; after 24n it is missed once in 26 billion tables. */
const ATTEMPTS_PER_ROW = 24;
const FEWEST_ATTEMPTS = 2000;
/** Where the config shows that values may be left, rare ones get this long to come up. */
const PATIENT_ATTEMPTS = 200_000;
/** What each attempt in a streamed table gets back, so that a cheap key can be tried any number of times. */
const ATTEMPT_ALLOWANCE: Cost = { values: 200, characters: 4000 };
/** Attempts from here up do not fit a row's byte. */
const MANY = 255;

/** A streamed table may be of any length, so each of its rows has the limits to itself. */
function isStreamed(run: Run, rule: Uniqueness): boolean {
  return run.isStreaming && rule.isStreamable;
}

/** Remembers, for each row of one array, which attempt first gave a key that no earlier row has. */
export class Ledger {
  private seen: Fingerprints | undefined;
  private attempts = new Uint8Array(16);
  private readonly manyAttempts = new Map<number, number>();
  private settled = 0;

  constructor(
    private readonly rule: Uniqueness,
    private readonly count: number,
    /** Which of the arrays that one `gen.repeat` makes this is. */
    readonly identity: number,
    /** The record or row that pays for it. */
    readonly budget: number,
  ) {
    if (count > rule.cardinality) throw this.exhausted(`have only ${formatCount(rule.cardinality)} different values`);
    this.seen = new Fingerprints(count);
  }

  /** Settles the rows up to `index`, entering each through `moveToRow`. */
  attemptOf(run: Run, index: number, moveToRow: (row: number) => void): number {
    if (this.rule.neverClashes) return 0;
    while (this.settled <= index && this.seen) {
      moveToRow(this.settled);
      this.record(this.findAttempt(run, this.seen));
    }
    const attempt = this.attempts[index];
    return attempt < MANY ? attempt : (this.manyAttempts.get(index) as number);
  }

  private findAttempt(run: Run, seen: Fingerprints): number {
    const { rule } = this;
    const { budget, valuesLeft, charactersLeft } = run;
    const isFree = isStreamed(run, rule);
    const attempts =
      (rule.cardinality < Infinity ? PATIENT_ATTEMPTS : FEWEST_ATTEMPTS) + ATTEMPTS_PER_ROW * this.settled;
    if (isFree) run.refill();
    for (let attempt = 0; attempt < attempts; attempt += 1) {
      if (isFree && attempt > 0) run.spend(ATTEMPT_ALLOWANCE, -1);
      run.site = rule.site;
      run.spend(rule.keyCost);
      run.slots[rule.attemptSlot] = attempt;
      if (!seen.add(rule.key.evaluate(run) as unknown[])) continue;
      if (isFree) {
        run.budget = budget;
        run.valuesLeft = valuesLeft;
        run.charactersLeft = charactersLeft;
      }
      return attempt;
    }
    run.site = rule.site;
    throw this.exhausted(
      `gave nothing new in ${formatCount(attempts)} attempts after ${formatCount(this.settled)} rows`,
    );
  }

  private record(attempt: number): void {
    if (this.settled === this.attempts.length) {
      const attempts = new Uint8Array(Math.min(this.count, this.settled * 4));
      attempts.set(this.attempts);
      this.attempts = attempts;
    }
    this.attempts[this.settled] = Math.min(attempt, MANY);
    if (attempt >= MANY) this.manyAttempts.set(this.settled, attempt);
    this.settled += 1;
    if (this.settled === this.count) this.seen = undefined;
  }

  private exhausted(shortage: string): FakelogicError {
    const problem = `\`uniqueBy\` needs ${formatCount(this.count)} rows, but its fields (${listNames(this.rule.fields)})`;
    return new FakelogicError("EvaluationError", `${problem} ${shortage}. Lower the count, or widen the fields.`);
  }
}

/** Opening a ledger takes as long as this many values. */
const LEDGER_COST = 8;

/** The ledger of the array at the run's position. */
export function openLedger(run: Run, rule: Uniqueness, count: number): Ledger {
  const identity = run.position.identity();
  const known = run.ledgers?.get(rule) as Ledger | undefined;
  // A row never gets for free what another has paid for, or its limits would depend on the rows before it.
  if (known?.identity === identity && (known.budget === run.budget || isStreamed(run, rule))) return known;
  run.site = rule.site;
  if (!isStreamed(run, rule)) run.spendValues(LEDGER_COST);
  const ledger = new Ledger(rule, count, identity, run.budget);
  (run.ledgers ??= new Map()).set(rule, ledger);
  return ledger;
}
