import { FakelogicError } from "../errors.js";
import { quoteName } from "../value/describe.js";
import { DAY, midnight, SECOND } from "./calendar.js";
import { MONTHS, SHORTHANDS, WEEKDAYS } from "./fields.js";
import { parseIso } from "./instant.js";

const DIRECTIVE = /%[-_0]?(\.[369]?f|:z|[^]|$)|\s+|[^]/g;
const TWO_DIGITS = / ?\d\d?/y;
const FRACTION = /(?:\.\d{1,9})?/y;
const ZONE = /Z|[+-]\d\d(?::?\d\d)?/iy;
const SPACE = /\s*/y;

const namesOf = (names: readonly string[]): RegExp =>
  new RegExp(names.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join("|"), "iy");

/** The directives that can be read, each with the one whose value it gives. */
const READERS: Readonly<Record<string, readonly [field: string, pattern: RegExp]>> = {
  ...Object.fromEntries([..."ymdHIMS"].map((letter) => [letter, [letter, TWO_DIGITS]])),
  ...Object.fromEntries([".f", ".3f", ".6f", ".9f"].map((letter) => [letter, ["f", FRACTION]])),
  Y: ["Y", /\d{1,4}/y],
  e: ["d", TWO_DIGITS],
  k: ["H", TWO_DIGITS],
  l: ["I", TWO_DIGITS],
  j: ["j", /\d{1,3}/y],
  s: ["s", /-?\d{1,12}/y],
  b: ["b", namesOf(MONTHS)],
  B: ["b", namesOf(MONTHS)],
  a: ["a", namesOf(WEEKDAYS)],
  A: ["a", namesOf(WEEKDAYS)],
  p: ["p", /[ap]m/iy],
  P: ["p", /[ap]m/iy],
  z: ["z", ZONE],
  ":z": ["z", ZONE],
  Z: ["z", /UTC/y],
  "%": ["%", /%/y],
};

type Fields = Record<string, string | undefined>;

function readFields(text: string, format: string): Fields | undefined {
  const expand = (piece: string, letter = ""): string =>
    Object.hasOwn(READERS, letter) ? piece : (SHORTHANDS[letter] ?? piece);
  const fields: Fields = {};
  let at = 0;
  for (const [piece, letter] of format.replace(DIRECTIVE, expand).matchAll(DIRECTIVE)) {
    if (letter === undefined && piece.trim() !== "") {
      if (text[at++] !== piece) return undefined;
      continue;
    }
    const [field, pattern] = letter === undefined ? ["space", SPACE] : (READERS[letter] ?? []);
    if (!pattern) throw new FakelogicError("EvaluationError", `A date cannot be read with ${quoteName(piece)}.`);
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    if (found === undefined) return undefined;
    fields[field] = found.trim();
    at += found.length;
  }
  return at === text.length ? fields : undefined;
}

/** Milliseconds since 1970, from text in a strftime format; `undefined` where it does not fit, or names no day. */
export function parseFormatted(text: string, format: string): number | undefined {
  const fields = readFields(text, format);
  if (!fields) return undefined;
  const { y, b, j, I, p, s, M = 0, S = 0, f = "", z = "" } = fields;
  if (s !== undefined) return Number(s) * SECOND;
  const year = Number(fields.Y ?? Number(y) + (Number(y) < 69 ? 2000 : 1900));
  const ordinal = new Date(midnight(year, 1, 1) + (Number(j) - 1) * DAY);
  const isNamed = (name: string): boolean => name.slice(0, 3).toLowerCase() === b?.slice(0, 3).toLowerCase();
  const month = fields.m ?? (b ? MONTHS.findIndex(isNamed) + 1 : ordinal.getUTCMonth() + 1);
  if ((j && ordinal.getUTCFullYear() !== year) || (I && (!p || Number(I) < 1 || Number(I) > 12))) return undefined;
  const hour = I ? (Number(I) % 12) + (p?.toLowerCase() === "pm" ? 12 : 0) : (fields.H ?? 0);
  const [MM, dd, HH, mm, ss] = [month, fields.d ?? ordinal.getUTCDate(), hour, M, S].map((value) =>
    String(value).padStart(2, "0"),
  );
  return parseIso(`${String(year).padStart(4, "0")}-${MM}-${dd}T${HH}:${mm}:${ss}${f}${z}`);
}
