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
  readonly uniqueness: Uniqueness | undefined;
}

/** Starts an array of `count` rows. `run.position.restore()` ends it. */
export function openRows(run: Run, rows: Rows, count: number): Ledger | undefined {
  run.slots[rows.countSlot] = count;
  const ledger = rows.uniqueness && openLedger(run, rows.uniqueness, count);
  run.position.save();
  return ledger;
}

function moveToRow(run: Run, rows: Rows, index: number): void {
  run.position.rewind();
  run.position.descend(ROW_STEP, index);
  run.slots[rows.indexSlot] = index + 1;
}

/** Makes the row at `index`, from 0, the current one. */
export function enterRow(run: Run, rows: Rows, index: number, ledger: Ledger | undefined): void {
  if (ledger && rows.uniqueness) {
    run.slots[rows.uniqueness.attemptSlot] = ledger.attemptOf(run, index, (row) => moveToRow(run, rows, row));
  }
  moveToRow(run, rows, index);
}

/** Charges for a whole array, then starts it. */
export function openAllRows(run: Run, rows: Rows, count: number): Ledger | undefined {
  run.site = rows.site;
  if (count > 0) run.afford(rows.floor, count);
  run.spend(rows.cost, count);
  return openRows(run, rows, count);
}

export function repeat(run: Run, rows: Rows, count: number, body: Unit): unknown[] {
  const ledger = openAllRows(run, rows, count);
  const items = new Array<unknown>(count);
  for (let index = 0; index < count; index += 1) {
    enterRow(run, rows, index, ledger);
    items[index] = body.evaluate(run);
  }
  run.position.restore();
  return items;
}
