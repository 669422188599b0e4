import { member } from "../../../operators/logic/member.js";
import { extendKey, type Key } from "../../../operators/random/key.js";
import { isNumeric, type Json, type JsonObject, narrowInteger } from "../../../operators/value/json.js";
import type { WriteRoom } from "../room.js";
import { MOST_SCANNED_ROWS, RowStore } from "../store.js";
import { asPathText } from "../text.js";
import type { GeneratedRows } from "./rows.js";

export interface TableDescription {
  readonly name: string;
  /** The column that a path names a row by. */
  readonly key: string;
  /** Whether that is the row's number. */
  readonly isNumbered: boolean;
  /** Whether it is one object, and no list. */
  readonly isSingle: boolean;
  readonly seedKey: Key;
  /** Where the config does not show the columns, there may be any. */
  readonly mayHave: (column: string) => boolean;
  rows(): GeneratedRows;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DRAWN_DIGITS = 12;

/** A table with its writes, whose rows can be found by their key. */
export class MockTable {
  readonly store: RowStore;
  private readonly generated: GeneratedRows;
  private index: Map<string, number> | undefined;
  private readonly added = new Map<string, number>();
  private largestKey: number | bigint | undefined;
  private keysDrawn = 0;

  constructor(
    readonly description: TableDescription,
    room: WriteRoom,
  ) {
    this.generated = description.rows();
    this.store = new RowStore(description.name, this.generated.count, this.generated.at, room);
  }

  keyOf(row: Json): Json | undefined {
    return member(row, this.description.key) as Json | undefined;
  }

  placeOf(key: string): number | undefined {
    const place = this.added.get(key) ?? this.generatedPlaceOf(key);
    return place !== undefined && this.store.has(place) ? place : undefined;
  }

  add(row: JsonObject): void {
    const key = row[this.description.key];
    this.added.set(asPathText(key), this.store.add(row));
    if (this.largestKey !== undefined && isNumeric(key) && key > this.largestKey) this.largestKey = key;
  }

  remove(place: number): void {
    if (place >= this.generated.count) this.added.delete(asPathText(this.keyOf(this.store.at(place))));
    this.store.remove(place);
    this.largestKey = undefined;
  }

  /** One more than the largest, or where the keys are text a new one. */
  newKey(): Json {
    const [first] = this.store.slice(0, 1);
    const model = first === undefined ? undefined : this.keyOf(this.store.at(first));
    if (typeof model === "string") return this.drawKey(model);
    this.largestKey ??= this.findLargestKey();
    const largest = this.largestKey;
    return Number.isInteger(largest) || typeof largest === "bigint" ? narrowInteger(BigInt(largest) + 1n) : largest + 1;
  }

  private drawKey(model: string): string {
    const { a, b, c, d } = extendKey(this.description.seedKey, `${this.description.name} ${this.keysDrawn++}`);
    const digits = [a, b, c, d].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
    if (UUID.test(model)) return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
    // The model's start keeps the form of a ULID, or of an id with a prefix.
    const end = digits.slice(0, DRAWN_DIGITS);
    return model.slice(0, -DRAWN_DIGITS) + (/[a-z]/.test(model) ? end : end.toUpperCase());
  }

  private findLargestKey(): number | bigint {
    const { store, added } = this;
    const generatedLeft = store.size - added.size;
    const places = this.description.isNumbered
      ? [...store.slice(Math.max(0, generatedLeft - 1), generatedLeft), ...added.values()]
      : store.scan("Finding a free id");
    const keys = places.map((place) => this.keyOf(store.at(place))).filter(isNumeric);
    return keys.reduce((largest, key) => (key > largest ? key : largest), keys[0] ?? 0);
  }

  private generatedPlaceOf(key: string): number | undefined {
    const { count, at } = this.generated;
    const place = /^[1-9]\d*$/.test(key) && Number(key) <= count ? Number(key) - 1 : undefined;
    if (this.description.isNumbered) return place;
    if (count > MOST_SCANNED_ROWS && place !== undefined && asPathText(this.keyOf(at(place))) === key) return place;
    this.index ??= this.indexKeys();
    return this.index.get(key);
  }

  /** Of rows with one key, the first is found. */
  private indexKeys(): Map<string, number> {
    const index = new Map<string, number>();
    this.store.scan("An id that is not the row's number", (row, place) => {
      const key = this.keyOf(row);
      if (key !== undefined && place < this.generated.count && !index.has(asPathText(key)))
        index.set(asPathText(key), place);
      return false;
    });
    return index;
  }
}
