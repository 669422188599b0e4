import type { Cost } from "../limits.js";
import { ROW_STEP } from "../random/position.js";
import type { Run, Unit } from "../run.js";
import { type Ledger, openLedger, type Uniqueness } from "./ledger.js";

/** What a `gen.repeat` needs to enter any one of its rows. */
export interface Rows {
  readonly site: number;
  readonly indexSlot: number;
  readonly countSlot: number;
  /** What one row costs, loops inside it aside. */
  readonly cost: Cost;
  /** What one row is sure to cost, loops inside it included. */
  readonly floor: Cost;
  readonly rules: readonly Uniqueness[];
}

const NO_LEDGERS: readonly Ledger[] = [];

function openLedgers(run: Run, { rules }: Rows, count: number): Ledger[] {
  return rules.map((rule) => openLedger(run, rule, count));
}

/** Starts an array of `count` rows. `run.position.restore()` ends it. */
export function openRows(run: Run, rows: Rows, count: number): readonly Ledger[] {
  run.slots[rows.countSlot] = count;
  const ledgers = rows.rules.length === 0 ? NO_LEDGERS : openLedgers(run, rows, count);
  run.position.save();
  return ledgers;
}

function moveToRow(run: Run, rows: Rows, index: number): void {
  run.position.rewind();
  run.position.descend(ROW_STEP, index);
  run.slots[rows.indexSlot] = index + 1;
}

/** Makes the row at `index`, from 0, the current one. */
export function enterRow(run: Run, rows: Rows, index: number, ledgers: readonly Ledger[]): void {
  for (let at = 0; at < ledgers.length; at += 1) {
    const ledger = ledgers[at];
    run.slots[ledger.rule.attemptSlot] = ledger.attemptOf(run, index, rows, moveToRow);
  }
  moveToRow(run, rows, index);
}

/** Charges for a whole array, then starts it. */
export function openAllRows(run: Run, rows: Rows, count: number): readonly Ledger[] {
  run.site = rows.site;
  if (count > 0) run.afford(rows.floor, count);
  run.spend(rows.cost, count);
  return openRows(run, rows, count);
}

export function repeat(run: Run, rows: Rows, count: number, body: Unit): unknown[] {
  const ledgers = openAllRows(run, rows, count);
  const items = new Array<unknown>(count);
  for (let index = 0; index < count; index += 1) {
    enterRow(run, rows, index, ledgers);
    items[index] = body.evaluate(run);
  }
  run.position.restore();
  return items;
}
