import { FakelogicError } from "../errors.js";
import type { Cost } from "../limits.js";
import type { Run, Unit } from "../run.js";
import { formatCount, listNames } from "../value/describe.js";
import { Fingerprints } from "./fingerprints.js";

interface KeyRule {
  readonly fields: readonly string[];
  /** Where those stand among the values of all key fields. */
  readonly places: readonly number[];
  /** They have at most this many combinations. */
  readonly cardinality: number;
}

export interface Uniqueness {
  readonly site: number;
  /** Each is unique by itself. */
  readonly keys: readonly KeyRule[];
  /** The slot that tells the key fields which attempt to draw. */
  readonly attemptSlot: number;
  /** Gives the key fields of the current row, as an array. */
  readonly key: Unit;
  readonly keyCost: Cost;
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
  private seen: Fingerprints[] | undefined;
  /** The key that the latest attempt clashed on. */
  private clashing: KeyRule;
  private attempts = new Uint8Array(16);
  private manyAttempts: Map<number, number> | undefined;
  private settled = 0;

  constructor(
    readonly rule: Uniqueness,
    private readonly count: number,
    /** Which of the arrays that one `gen.repeat` makes this is. */
    readonly identity: number,
    /** The record or row that pays for it. */
    readonly budget: number,
  ) {
    this.clashing = rule.keys.reduce((narrowest, key) => (key.cardinality < narrowest.cardinality ? key : narrowest));
    const { cardinality } = this.clashing;
    if (count > cardinality) throw this.exhausted(`have only ${formatCount(cardinality)} different values`);
    this.seen = rule.keys.map(() => new Fingerprints(count));
  }

  /** Settles the rows up to `index`, entering each through `moveToRow`. */
  attemptOf<Rows>(run: Run, index: number, rows: Rows, moveToRow: (run: Run, rows: Rows, row: number) => void): number {
    if (this.rule.neverClashes) return 0;
    while (this.settled <= index && this.seen) {
      moveToRow(run, rows, this.settled);
      this.record(this.findAttempt(run, this.seen));
    }
    const attempt = this.attempts[index];
    return attempt < MANY ? attempt : (this.manyAttempts?.get(index) as number);
  }

  private findAttempt(run: Run, seen: readonly Fingerprints[]): number {
    const { rule } = this;
    const { budget, valuesLeft, charactersLeft } = run;
    const isFree = isStreamed(run, rule);
    const attempts =
      (rule.keys.some(({ cardinality }) => cardinality < Infinity) ? PATIENT_ATTEMPTS : FEWEST_ATTEMPTS) +
      ATTEMPTS_PER_ROW * this.settled;
    if (isFree) run.refill();
    for (let attempt = 0; attempt < attempts; attempt += 1) {
      if (isFree && attempt > 0) run.spend(ATTEMPT_ALLOWANCE, -1);
      run.site = rule.site;
      run.spend(rule.keyCost);
      run.slots[rule.attemptSlot] = attempt;
      if (!this.admit(seen, rule.key.evaluate(run) as unknown[])) continue;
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

  /** Adds a row's keys if all are new. A key with a field that is left out clashes with none. */
  private admit(seen: readonly Fingerprints[], values: readonly unknown[]): boolean {
    const { keys } = this.rule;
    if (keys.length === 1) return values.includes(undefined) || seen[0].add(values);
    const combinations = keys.map(({ places }) => places.map((at) => values[at]));
    const clash = combinations.findIndex((combination, at) => seen[at].has(combination));
    if (clash !== -1) this.clashing = keys[clash];
    else combinations.forEach((combination, at) => combination.includes(undefined) || seen[at].add(combination));
    return clash === -1;
  }

  private record(attempt: number): void {
    if (this.settled === this.attempts.length) {
      const attempts = new Uint8Array(Math.min(this.count, this.settled * 4));
      attempts.set(this.attempts);
      this.attempts = attempts;
    }
    this.attempts[this.settled] = Math.min(attempt, MANY);
    if (attempt >= MANY) (this.manyAttempts ??= new Map()).set(this.settled, attempt);
    this.settled += 1;
    if (this.settled === this.count) this.seen = undefined;
  }

  private exhausted(shortage: string): FakelogicError {
    const problem = `\`uniqueBy\` needs ${formatCount(this.count)} rows, but its fields (${listNames(this.clashing.fields)})`;
    return new FakelogicError("EvaluationError", `${problem} ${shortage}. Lower the count, or widen the fields.`);
  }
}

/** Opening a ledger takes as long as this many values. */
const LEDGER_COST = 8;

/** The ledger of the array at the run's position. */
export function openLedger(run: Run, rule: Uniqueness, count: number): Ledger {
  const identity = run.position.identity();
  if (!isStreamed(run, rule)) run.uncachedSteps += 1;
  const known = run.ledgers?.get(rule) as Ledger | undefined;
  // A row never gets for free what another has paid for, or its limits would depend on the rows before it.
  if (known?.identity === identity && (known.budget === run.budget || isStreamed(run, rule))) return known;
  run.site = rule.site;
  if (!isStreamed(run, rule)) run.spendValues(LEDGER_COST);
  const ledger = new Ledger(rule, count, identity, run.budget);
  (run.ledgers ??= new Map()).set(rule, ledger);
  return ledger;
}
