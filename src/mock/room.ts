import type { Json } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import { HttpRefusal } from "./answer.js";

const MOST_WRITTEN = 256 * 1024 * 1024;
/** What a value, and a write, take in memory besides their text. */
const VALUE_BYTES = 32;
export const WRITE_BYTES = 200;

function countValues(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce<number>((sum, member) => sum + countValues(member), 1);
}

export const sizeInMemory = (row: Json): number => WRITE_BYTES + stringify(row).length + VALUE_BYTES * countValues(row);

/** The room that all writes share. */
export class WriteRoom {
  /** Counts the writes. */
  version = 0;
  private used = 0;

  /** A negative size gives room back. */
  take(bytes: number): void {
    if (bytes > 0 && this.used + bytes > MOST_WRITTEN)
      throw new HttpRefusal(507, "The writes would hold more than 256 MB. Delete some, or start the mock again.");
    this.used += bytes;
    this.version += 1;
  }

  /** Keeps what was made until the next write, which may change anything, or until it has `most` values. */
  cache<T>(most: number, isKept: (value: T) => boolean = () => true): (id: string, make: () => T) => T {
    const kept = new Map<string, T>();
    let { version } = this;
    return (id, make) => {
      if (version !== this.version || kept.size >= most) kept.clear();
      version = this.version;
      const value = kept.get(id) ?? make();
      if (isKept(value)) kept.set(id, value);
      return value;
    };
  }
}
