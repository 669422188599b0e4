import type { Json } from "../../../operators/value/json.js";

export function fake(type: string, ...args: Json[]): Json {
  return { fake: args.length === 0 ? type : [type, ...args] };
}

export function cat(...parts: Json[]): Json {
  return { cat: parts.filter((part) => part !== "") };
}

/** `and`, `or`, `min` and their kin, which are not needed for a single part. */
export const joinedBy = (op: string, parts: Json[]): Json => (parts.length === 1 ? parts[0] : { [op]: parts });

/** A value if it meets a condition, which reads it as `name`, and else `otherwise`. */
export function preferring(name: string, value: Json, condition: Json, otherwise: Json): Json {
  return { "gen.let": [{ [name]: value }, { if: [condition, { var: name }, otherwise] }] };
}

export function plus(number: Json, offset: number): Json {
  if (offset === 0) return number;
  return offset > 0 ? { "+": [number, offset] } : { "-": [number, -offset] };
}

export function integerBetween(min: number, max: number): Json {
  if (min === max) return min;
  const reach = Math.max(-min, max);
  if (reach >= 2 ** 63) return fake("f64", min, max);
  if (min >= 0 && max < 2 ** 16) return fake(max < 2 ** 8 ? "u8" : "u16", min, max);
  return fake(reach < 2 ** 31 ? "i32" : "i64", min, max);
}

/** The digit of a whole number whose place is worth `unit`. */
export function digitOf(number: Json, unit: number, base: number): Json {
  return { "%": [unit === 1 ? number : { "math.floor": [{ "/": [number, unit] }] }, base] };
}

/** Text with one character of each alphabet, which differs for the numbers from 1 to `most`, if there are enough such texts. */
export function spelled(number: Json, most: number, alphabets: readonly string[]): Json | undefined {
  const parts: Json[] = [];
  let unit = 1;
  for (const alphabet of alphabets.toReversed()) {
    const [first, second] = alphabet;
    if (unit < most && second !== undefined) {
      parts.unshift({ substr: [alphabet, digitOf(number, unit, alphabet.length), 1] });
      unit *= alphabet.length;
    } else if (typeof parts[0] === "string") parts[0] = first + parts[0];
    else parts.unshift(first);
  }
  return unit < most ? undefined : cat(...parts);
}

export const INDEX: Json = { "gen.index": [] };
