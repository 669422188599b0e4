import { blake2s } from "@noble/hashes/blake2.js";
import type { Key } from "../random/key.js";
import type { LazyOperation, Run, Thunk } from "../run.js";
import { Sink } from "../text/sink.js";
import { keyTextOf } from "../value/identity.js";

/** Hashing takes as long as this many values, and one more for so many characters. */
const HASH_COST = 30;
const CHARACTERS_PER_VALUE = 4;

const message = new Sink();

/** 256 bits that follow from the seed and the text. BLAKE2s under the seed gives away neither. */
export function keyedHash(run: Run, { a, b, c, d }: Key, text: string): DataView {
  run.spendValues(HASH_COST + Math.floor(text.length / CHARACTERS_PER_VALUE));
  const secret = new DataView(new ArrayBuffer(16));
  [a, b, c, d].forEach((word, at) => secret.setInt32(at * 4, word, true));
  message.length = 0;
  message.text(text);
  const digest = blake2s(new Uint8Array(message.content()), { key: new Uint8Array(secret.buffer) });
  return new DataView(digest.buffer, digest.byteOffset);
}

/** Draws at a position that follows from the hash alone. */
export function drawAtHash(run: Run, hash: DataView, draw: Thunk): unknown {
  const word = (at: number): number => hash.getInt32(at * 4, true);
  const keyAt = (at: number): Key => ({ a: word(at), b: word(at + 1), c: word(at + 2), d: word(at + 3) });
  run.position.save();
  run.position.jumpTo(keyAt(0), keyAt(4));
  const value = draw(run);
  run.position.restore();
  return value;
}

export const drawKeyed: LazyOperation = (run, [keyOf, draw]) => {
  const key = keyOf(run) ?? null;
  return key === null ? null : drawAtHash(run, keyedHash(run, run.position.seed, keyTextOf(run, key)), draw);
};
