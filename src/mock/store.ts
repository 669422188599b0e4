import { formatCount, quoteName } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";
import { HttpRefusal } from "./answer.js";
import { sizeInMemory, type WriteRoom } from "./room.js";

export const MOST_SCANNED_ROWS = 1_000_000;

export function tooManyRows(name: string, count: number, purpose: string): HttpRefusal {
  const limit = `${purpose} needs a scan, which stops at ${formatCount(MOST_SCANNED_ROWS)} rows`;
  return new HttpRefusal(400, `${limit}, and ${quoteName(name)} has ${formatCount(count)}. Lower its count.`);
}

/** Rows that are computed from their place, from 0, with the writes laid over them. New rows come after those. */
export class RowStore {
  private readonly written = new Map<number, { readonly row: Json; readonly size: number }>();
  private readonly removed = new Set<number>();
  private removedInOrder: Float64Array | undefined;
  private end: number;

  constructor(
    readonly name: string,
    readonly generatedCount: number,
    private readonly generate: (place: number) => Json,
    private readonly room: WriteRoom,
  ) {
    this.end = generatedCount;
  }

  get size(): number {
    return this.end - this.removed.size;
  }

  has(place: number): boolean {
    return place >= 0 && place < this.end && !this.removed.has(place);
  }

  isWritten(place: number): boolean {
    return this.written.has(place);
  }

  at(place: number): Json {
    const written = this.written.get(place);
    return written ? written.row : this.generate(place);
  }

  set(place: number, row: Json): void {
    const size = sizeInMemory(row);
    this.room.take(size - (this.written.get(place)?.size ?? 0));
    this.written.set(place, { row, size });
  }

  add(row: Json): number {
    this.set(this.end, row);
    return this.end++;
  }

  remove(place: number): void {
    this.room.take(-(this.written.get(place)?.size ?? 0));
    this.written.delete(place);
    this.removed.add(place);
    this.removedInOrder = undefined;
  }

  /** The places of the rows from the `from`-th up to, and without, the `to`-th. */
  slice(from: number, to: number): number[] {
    let place = from;
    for (const removed of (this.removedInOrder ??= Float64Array.from(this.removed).sort())) {
      if (removed > place) break;
      place += 1;
    }
    const places: number[] = [];
    for (; places.length < to - from && place < this.end; place += 1) if (this.has(place)) places.push(place);
    return places;
  }

  /** How many rows come before a place. */
  rankOf(place: number): number {
    return place - [...this.removed].filter((removed) => removed < place).length;
  }

  /** The places of all rows that pass a test. `purpose` starts the refusal, where there are too many. */
  scan(purpose: string, passes: (row: Json, place: number) => boolean = () => true): number[] {
    if (this.generatedCount > MOST_SCANNED_ROWS) throw tooManyRows(this.name, this.generatedCount, purpose);
    const places: number[] = [];
    for (let place = 0; place < this.end; place += 1)
      if (this.has(place) && passes(this.at(place), place)) places.push(place);
    return places;
  }
}

/** All of a store's rows, or some that a scan has found. */
export interface RowListing {
  readonly size: number;
  slice(from: number, to: number): number[];
}

export const listingOf = (places: readonly number[]): RowListing => ({
  size: places.length,
  slice: (from, to) => places.slice(from, to),
});
