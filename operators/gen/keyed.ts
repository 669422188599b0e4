import { getPart } from "../parts/registry.js";
import type { Key } from "../random/key.js";
import type { LazyOperation, Run } from "../run.js";
import { Sink } from "../text/sink.js";
import { identityOf } from "../value/identity.js";
import type { Json } from "../value/json.js";

/** Hashing takes as long as this many values, and one more for so many characters. */
const HASH_COST = 30;
const CHARACTERS_PER_VALUE = 4;

const message = new Sink();

/** `42` and `"42"` are one key. */
const asText = (scalar: Json): string => JSON.stringify(scalar === null ? null : String(scalar));

/** Moves to a position that follows from the seed and the key. BLAKE2s under the seed gives away neither. */
function moveToKey(run: Run, key: unknown): void {
  const text = identityOf(run, key, asText);
  run.spendValues(HASH_COST + Math.floor(text.length / CHARACTERS_PER_VALUE));
  const { a, b, c, d } = run.position.seed;
  const secret = new DataView(new ArrayBuffer(16));
  [a, b, c, d].forEach((word, at) => secret.setInt32(at * 4, word, true));
  message.length = 0;
  message.text(text);
  const digest = getPart("keyed").blake2s(new Uint8Array(message.content()), { key: new Uint8Array(secret.buffer) });
  const view = new DataView(digest.buffer, digest.byteOffset);
  const word = (at: number): number => view.getInt32(at * 4, true);
  const keyAt = (at: number): Key => ({ a: word(at), b: word(at + 1), c: word(at + 2), d: word(at + 3) });
  run.position.jumpTo(keyAt(0), keyAt(4));
}

export const drawKeyed: LazyOperation = (run, [keyOf, draw]) => {
  const key = keyOf(run) ?? null;
  if (key === null) return null;
  run.position.save();
  moveToKey(run, key);
  const value = draw(run);
  run.position.restore();
  return value;
};
