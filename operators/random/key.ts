import alea from "seedrandom/lib/alea.js";
import { mix } from "./mix.js";

/** 128 bits that stand for a seed, or for a path in the config. */
export interface Key {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** An integer of up to 64 bits, or a string. `42` and `"42"` are the same seed. */
export type Seed = number | bigint | string;

/** Hexadecimal digits of pi: any value but zero would do. */
export const ORIGIN: Key = { a: 0x243f6a88, b: 0x85a308d3 | 0, c: 0x13198a2e, d: 0x03707344 };

export function isSeed(value: unknown): value is Seed {
  const isInteger = typeof value === "bigint" || (typeof value === "number" && Number.isInteger(value));
  return typeof value === "string" || (isInteger && value >= -(2n ** 63n) && value < 2n ** 64n);
}

/** The key of a path that is one segment longer. */
export function extendKey({ a, b, c, d }: Key, segment: string): Key {
  // The rounds past the text's end spread its last character over all four words.
  for (let at = 0; at < segment.length + 6; at += 1) {
    const word = (a + mix(d ^ (at < segment.length ? segment.charCodeAt(at) : ~at))) | 0;
    a = b;
    b = c;
    c = d;
    d = word;
  }
  return { a, b, c, d };
}

export function seedKey(seed: Seed): Key {
  const text = typeof seed === "string" ? seed : BigInt(seed).toString();
  const source = alea(text);
  // Alea hashes a seed through fewer than 64 bits, so the text is mixed in again to keep all seeds apart.
  return extendKey({ a: source.int32(), b: source.int32(), c: source.int32(), d: source.int32() }, text);
}

/** A seed for a run that was given none: 53 bits, so that it survives JSON. */
export function drawSeed(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return (high >>> 11) * 2 ** 32 + low;
}
