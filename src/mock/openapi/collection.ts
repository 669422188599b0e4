import { member } from "../../../operators/logic/member.js";
import type { Json } from "../../../operators/value/json.js";
import { HttpRefusal } from "../answer.js";
import { WRITE_BYTES, type WriteRoom } from "../room.js";
import { RowStore } from "../store.js";
import { asPathText } from "../text.js";
import { indexFor } from "./draws.js";
import type { KeyBook } from "./keys.js";
import type { ApiResource } from "./resources.js";

/** Where a record stands before any write. */
export interface RecordOrigin {
  /** Of the generated values. */
  readonly index: number;
  /** In the list, if it is listed. */
  readonly place?: number;
  readonly key: string;
}

export interface ApiRecord {
  readonly value: Json;
  readonly index: number;
  /** A written record may have members that its resource's shape lacks. */
  readonly isWritten: boolean;
}

/** `depth` counts the records in which this one is embedded. */
export type RecordMaker = (origin: RecordOrigin, depth: number) => Json;

const MOST_FRESH_TRIES = 1000;

/** The records under one path, with the writes to them. */
export class ApiCollection {
  readonly store: RowStore;
  hasWrites = false;
  private readonly added = new Map<string, number>();
  private readonly addedKeys = new Map<number, string>();
  private readonly deleted = new Set<string>();
  private turn = 0;

  /** Its listed records are generated from the index `start` on. */
  constructor(
    readonly resource: ApiResource,
    private readonly keys: KeyBook,
    private readonly start: number,
    private readonly make: RecordMaker,
    private readonly room: WriteRoom,
  ) {
    this.store = new RowStore(resource.node.name, keys.count, (place) => make(this.originAt(place), 0), room);
  }

  /** Of a record that is listed or was written. */
  placeOf(key: string): number | undefined {
    const place = this.added.get(key) ?? this.keys.placeOf(key);
    return place !== undefined && this.store.has(place) ? place : undefined;
  }

  isDeleted(key: string): boolean {
    return this.deleted.has(key);
  }

  at(place: number, depth = 0): ApiRecord {
    const origin = this.originAt(place);
    const isWritten = this.store.isWritten(place);
    return { value: isWritten ? this.store.at(place) : this.make(origin, depth), index: origin.index, isWritten };
  }

  /** A key that no list has gets a record all the same. */
  find(key: string, depth = 0): ApiRecord | undefined {
    const place = this.placeOf(key);
    if (place !== undefined) return this.at(place, depth);
    return this.isDeleted(key) ? undefined : this.unwritten(key, depth);
  }

  /** By another member than its key. */
  findBy(name: string, text: string): ApiRecord | undefined {
    if (name === this.resource.key) return this.find(text, 1);
    const [place] = this.store.scan("Following a reference", (row) => asPathText(member(row, name)) === text);
    return place === undefined ? undefined : this.at(place, 1);
  }

  /** What a key gives before any write. */
  unwritten(key: string, depth = 0): ApiRecord {
    const place = this.keys.placeOf(key);
    const origin = place === undefined ? this.unlisted(key) : this.originAt(place);
    return { value: this.make(origin, depth), index: origin.index, isWritten: false };
  }

  newKey(): string {
    for (let tries = 0; tries < MOST_FRESH_TRIES; tries += 1) {
      const key = this.keys.fresh(this.turn++);
      if (key === undefined) break;
      if (this.placeOf(asPathText(key)) === undefined && !this.isDeleted(asPathText(key))) return asPathText(key);
    }
    throw new HttpRefusal(507, "The schema allows no further key. Delete a record, and send its key.");
  }

  write(key: string, value: Json): ApiRecord {
    let place = this.placeOf(key);
    if (place === undefined) {
      this.room.take(key.length);
      place = this.store.add(value);
      this.added.set(key, place);
      this.addedKeys.set(place, key);
    } else this.store.set(place, value);
    this.deleted.delete(key);
    this.hasWrites = true;
    return this.at(place);
  }

  remove(key: string): void {
    const place = this.placeOf(key);
    if (place !== undefined) this.store.remove(place);
    // A record's removal makes room for the note of it.
    else this.room.take(WRITE_BYTES + key.length);
    this.deleted.add(key);
    this.hasWrites = true;
  }

  private unlisted(key: string): RecordOrigin {
    return { index: indexFor(`${this.start} ${key}`), key };
  }

  private originAt(place: number): RecordOrigin {
    const added = this.addedKeys.get(place);
    if (added !== undefined) return this.unlisted(added);
    return { index: this.start + place, place, key: asPathText(this.keys.at(place)) };
  }
}
