import { FakelogicError } from "../errors.js";
import { CHAIN_ADVICE, type Cost } from "../limits.js";
import { pathSteps } from "../logic/member.js";
import type { Key } from "../random/key.js";
import type { Stream } from "../random/stream.js";
import { zipfBelow } from "../random/zipf.js";
import type { Run, Unit } from "../run.js";
import { describe, quoteName } from "../value/describe.js";
import { isObject } from "../value/json.js";
import type { Ledger } from "./ledger.js";
import { enterRow, openRows, type Rows } from "./rows.js";

// A reference evaluates its target: the schema, cut down to one path. A target gives `undefined` where the path
// leads nowhere (an empty array, or a null on the way), and the array above it then tries another element.

/** Drawing by Zipf's law takes as long as this many values. */
const SKEW_COST = 10;

export interface Reference {
  readonly site: number;
  readonly key: Key;
  readonly path: string;
  readonly cost: Cost;
  readonly skew: number;
  /** The slot of the number of the row that it stands in, where only earlier rows may be picked. */
  readonly beforeSlot: number | undefined;
}

/** Moves to where the target is evaluated, until `leaveReference`. */
export function enterReference(run: Run, reference: Reference, at?: unknown): void {
  run.site = reference.site;
  if (at !== undefined && !Number.isSafeInteger(at))
    throw new FakelogicError("EvaluationError", `\`at\` is the number of a row, from 1, not ${describe(at)}.`);
  run.spend(reference.cost);
  const { beforeSlot } = reference;
  const mostRows = beforeSlot === undefined ? Infinity : (run.slots[beforeSlot] as number) - 1;
  run.enterFrame(at === undefined ? undefined : CHAIN_ADVICE);
  const { picker } = run;
  picker.mostRows = mostRows;
  picker.only = at === undefined ? at : (at as number) - 1;
  picker.skew = reference.skew;
  run.position.open(picker.stream, reference.key);
  run.position.save();
  run.moveToRecord();
}

export function leaveReference(run: Run): void {
  run.position.restore();
  run.leaveFrame();
}

/** `undefined` where nothing stands there. Without `at`, the row is a random one. */
export function valueInRow(run: Run, reference: Reference, target: Unit, at?: unknown): unknown {
  enterReference(run, reference, at);
  const value = target.evaluate(run);
  leaveReference(run);
  return value;
}

export function follow(run: Run, reference: Reference, target: Unit, at?: unknown): unknown {
  const value = valueInRow(run, reference, target, at);
  if (value !== undefined || reference.beforeSlot !== undefined) return value ?? null;
  run.site = reference.site;
  if (at !== undefined) {
    const message = `Nothing stands at ${quoteName(reference.path)} in row ${at}. Keep \`at\` between 1 and the table's count.`;
    throw new FakelogicError("EvaluationError", message);
  }
  const problem = `Nothing stands at ${quoteName(reference.path)}: its table is empty, or no row has that field.`;
  throw new FakelogicError("EvaluationError", `${problem} Give the table a count of at least 1.`);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The index to try first among so many, or -1 for none. It uses up the picker's bounds. */
function firstPick(run: Run, length: number): number {
  const { picker } = run;
  const { stream, skew, only } = picker;
  const count = Math.min(length, picker.mostRows);
  picker.mostRows = Infinity;
  picker.only = undefined;
  picker.skew = 0;
  if (only !== undefined) return only >= 0 && only < count ? only : -1;
  return count === 0 ? -1 : drawIndex(run, stream, count, skew);
}

export function drawIndex(run: Run, stream: Stream, count: number, skew: number): number {
  if (skew === 0) return stream.below(count);
  run.spendValues(SKEW_COST);
  return zipfBelow(stream, count, skew);
}

/** Tries a random index, then all the others in a random stride, until one gives a value. */
export function search(run: Run, length: number, attempt: (index: number) => unknown): unknown {
  const { stream, mostRows, only } = run.picker;
  let index = firstPick(run, length);
  if (index === -1) return undefined;
  let value = attempt(index);
  if (value !== undefined || only !== undefined) return value;
  const count = Math.min(length, mostRows);
  let stride = 1 + stream.below(count);
  while (greatestCommonDivisor(count, stride) !== 1) stride -= 1;
  for (let tried = 1; tried < count && value === undefined; tried += 1) {
    index = index < count - stride ? index + stride : index - (count - stride);
    value = attempt(index);
  }
  return value;
}

function enterPicked(run: Run, rows: Rows, index: number, ledgers: readonly Ledger[]): void {
  run.site = rows.site;
  run.spend(rows.cost);
  enterRow(run, rows, index, ledgers);
}

/** Enters the row that `pickRow` would try first, if there is one. `run.position.restore()` leaves it. */
export function enterFirstPick(run: Run, rows: Rows, count: number): boolean {
  const ledgers = openRows(run, rows, count);
  const index = firstPick(run, count);
  if (index !== -1) enterPicked(run, rows, index, ledgers);
  return index !== -1;
}

/** The value of `body` in a random row of a `gen.repeat`. */
export function pickRow(run: Run, rows: Rows, count: number, body: Unit): unknown {
  const ledgers = openRows(run, rows, count);
  const value = search(run, count, (index) => {
    enterPicked(run, rows, index, ledgers);
    return body.evaluate(run);
  });
  run.position.restore();
  return value;
}

/** Follows the rest of a path through a value that had to be computed whole. */
export function pickFromValue(run: Run, value: unknown, path: string | undefined, isRow: boolean): unknown {
  run.spendValues(1);
  if (path === undefined) {
    if (!isRow || isObject(value)) return value;
    return Array.isArray(value) ? search(run, value.length, (index) => value[index]) : undefined;
  }
  if (Array.isArray(value)) return search(run, value.length, (index) => pickFromValue(run, value[index], path, isRow));
  if (!isObject(value)) return undefined;
  run.scan(path.length * 8);
  for (const { key, rest } of pathSteps(path, (name) => Object.hasOwn(value, name))) {
    const found = pickFromValue(run, value[key], rest, isRow);
    if (found !== undefined) return found;
  }
  return undefined;
}
