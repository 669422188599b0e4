import { isCount } from "../../operators/value/json.js";

/** A count as people type it: `1000000`, `1_000_000` or `1e6`. */
export function readTypedCount(text: string): number | undefined {
  const count = /^\d[\d_]*((\.\d+)?e\d+)?$/i.test(text) ? Number(text.replaceAll("_", "")) : NaN;
  return isCount(count) ? count : undefined;
}

/** The `index`th of `count` equal parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A shard as people type it: `2/8`. */
export function readTypedShard(text: string): Shard | undefined {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  return index >= 1 && index <= count ? { index, count } : undefined;
}
