import type { AST } from "@eslint-community/regexpp";

// RE2 knows a general category only by its short name and a script only by its long one. Other Unicode properties are
// written out as ranges, which the runtime's own RegExp finds.

/** The surrogates are apart, so that no two of them join. */
const BLOCKS = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
  [0x10000, 0x10ffff],
];
const CHUNK = 0x400;

const written = new Map<string, string>();
let blockTexts: WeakRef<string[]> | undefined;

function textOfBlock([first, last]: number[]): string {
  let text = "";
  const codes = new Array<number>(CHUNK);
  for (let start = first; start <= last; start += CHUNK) {
    for (let at = 0; at < CHUNK; at += 1) codes[at] = start + at;
    text += String.fromCodePoint(...codes);
  }
  return text;
}

/** As itself where that is safe, since a pattern is charged by its length. */
const spelled = (code: number): string =>
  code < 0x80 || (code >= 0xd800 && code <= 0xdfff) ? `\\x{${code.toString(16)}}` : String.fromCodePoint(code);

function rangesOf(property: string): string {
  const texts = blockTexts?.deref() ?? BLOCKS.map(textOfBlock);
  blockTexts = new WeakRef(texts);
  const ranges = BLOCKS.flatMap(([first], block) => {
    const width = first > 0xffff ? 2 : 1;
    return Array.from(texts[block].matchAll(new RegExp(`${property}+`, "gu")), ({ index, 0: found }) => {
      const from = first + index / width;
      return `${spelled(from)}-${spelled(from + found.length / width - 1)}`;
    });
  });
  // RE2 has no empty class.
  return ranges.join("") || "\\P{Any}";
}

/** A property such as `\p{Letter}`, as a part of a class in RE2's syntax. */
export function propertyPart({ key, value, negate, raw }: AST.UnicodePropertyCharacterSet): string {
  const isCategory = /^(General_Category|gc)$/.test(key) && /^[A-Z][a-z]?$/.test(value ?? "");
  const isScript = /^(Script|sc)$/.test(key) && value?.length !== 4 && value !== "Unknown";
  if (isCategory || isScript) return `\\${negate ? "P" : "p"}{${value}}`;
  if (!written.has(raw)) written.set(raw, rangesOf(raw));
  return written.get(raw) as string;
}
