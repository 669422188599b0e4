import { FakelogicError } from "../errors.js";
import { OWN_TYPES } from "../fake/catalog/catalog.js";
import type { Sampler } from "../fake/sampler.js";
import type { LazyOperation, Run, Thunk } from "../run.js";
import { describe } from "../value/describe.js";
import { keyTextOf } from "../value/identity.js";
import { isObject, type Json, narrowInteger } from "../value/json.js";
import { drawAtHash, keyedHash } from "./keyed.js";

/** Gives the value of a key that is not null. `hash` is of the seed, the expression and its argument. */
type Masker = (run: Run, key: unknown, hash: (text: string) => DataView, draw: Thunk) => unknown;

/** As many as NIST's format-preserving cipher FF1 has. */
const ROUNDS = 10;
const TAG_LENGTH = 13;
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,19})$/;

/** The types whose form has room for a hash: as a word of its own, or joined on. */
const PROSE =
  /^((first_|last_|company_)?name|name_with_title|street_(address|name)|city|catch_phrase|bs|(lorem\.)?(words|sentences?|paragraphs?)|bio|comment|message|note|description)$/;
const HANDLE = /^((free_)?email|username|word)$/;

export function masking(expression: string, mask: Masker): LazyOperation {
  return (run, [keyOf, draw]) => {
    const key = keyOf(run) ?? null;
    if (key === null) return null;
    const seed = run.position.maskingSeed;
    return mask(run, key, (text) => keyedHash(run, seed, `${expression}\n${text}`), draw);
  };
}

export const plainMask: Masker = (run, key, hash, draw) => drawAtHash(run, hash(keyTextOf(run, key)), draw);

/** Works 64 bits of a hash into the text: before the `@` of an e-mail address, and else at the end. */
function taggedMask(joint: string): Masker {
  return (run, key, hash, draw) => {
    const text = String(plainMask(run, key, hash, draw));
    const tag = hash(`tag ${keyTextOf(run, key)}`)
      .getBigUint64(0)
      .toString(36)
      .padStart(TAG_LENGTH, "0");
    run.spendCharacters(text.length + TAG_LENGTH + 1);
    return /^[^\s@]+@[^\s@]+$/.test(text) ? text.replace("@", `.${tag}@`) : text + joint + tag;
  };
}

function readIntegerKey(key: unknown, min: bigint, max: bigint): bigint {
  const isExact = typeof key === "string" || typeof key === "bigint" || Number.isSafeInteger(key);
  const integer = isExact && WHOLE_NUMBER.test(String(key)) ? BigInt(key as string) : undefined;
  if (integer !== undefined && integer >= min && integer <= max) return integer;
  const problem = `This unique mask takes the integers from ${min} to ${max}, without leading zeros, not ${describe(key)}`;
  throw new FakelogicError("EvaluationError", `${problem}. Widen the range, or mask to text, such as a \`uuid\`.`);
}

/** A Feistel network over a grid that just covers the range. What lands outside the range goes through it again. */
function permutedMask(range: NonNullable<Sampler["range"]>): Masker {
  const [min, max] = range.map(BigInt);
  const count = max - min + 1n;
  const width = BigInt(Math.ceil(Math.sqrt(Number(count))));
  const sizes = [width, (count + width - 1n) / width];
  return (_, key, hash) => {
    let place = readIntegerKey(key, min, max) - min;
    do {
      const halves = [place % width, place / width];
      for (let round = 0; round < ROUNDS; round += 1) {
        const side = round % 2;
        halves[side] = (halves[side] + hash(`${round} ${halves[1 - side]}`).getBigUint64(0)) % sizes[side];
      }
      place = halves[1] * width + halves[0];
    } while (place >= count);
    return narrowInteger(min + place);
  };
}

/** `sampler` is there if the expression is a `fake` with literal arguments. */
export function uniqueMaskOf(expression: Json, sampler: Sampler | undefined): Masker {
  const call = isObject(expression) ? expression : {};
  if (Object.keys(call).join() === "cat") return taggedMask("-");
  if (sampler?.range) return permutedMask(sampler.range);
  // A UUID or a ULID is more than 64 bits of the hash already.
  if (sampler?.isUnique) return plainMask;
  const type = (sampler && OWN_TYPES.get([call.fake].flat()[0] as string)?.names[0]) ?? "";
  if (HANDLE.test(type)) return taggedMask(type === "username" ? "_" : "");
  if (PROSE.test(type)) return taggedMask(" ");
  const kinds = "an integer type with literal bounds, `uuid`, `email`, `username`, a name, free text, or a `cat`";
  throw new FakelogicError("InvalidConfig", `This form has no room to keep all keys apart. \`unique\` takes ${kinds}.`);
}
