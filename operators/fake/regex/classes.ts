import type { AST } from "@eslint-community/regexpp";
import { characters, table, type Text } from "../../text/text.js";

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
/** A wider range is sampled at even steps, to keep its table small. */
const WIDEST_RANGE = 512;
/** Where a class that holds nothing from ASCII, such as `\p{Script=Greek}`, is looked for. */
const OTHER_SCRIPTS: readonly [number, number][] = [
  [0xa1, 0x6ff],
  [0x900, 0xe7f],
  [0x3041, 0x30ff],
  [0x4e00, 0x4fff],
  [0xac00, 0xacff],
  [0x1f600, 0x1f64f],
];

function span(min: number, max: number, step = 1): string[] {
  const letters: string[] = [];
  for (let code = min; code <= max; code += step) letters.push(String.fromCodePoint(code));
  return letters;
}

/** The characters that a class names one by one or as ranges. */
function named(node: AST.CharacterClass | AST.CharacterSet): string[] {
  if (node.type !== "CharacterClass" || node.negate) return [];
  return node.elements.flatMap((element) => {
    if (element.type === "Character") return span(element.value, element.value);
    if (element.type !== "CharacterClassRange") return [];
    const [min, max] = [element.min.value, element.max.value];
    return span(min, max, Math.ceil((max - min + 1) / WIDEST_RANGE));
  });
}

/** One character of a class. Open classes (`.`, `\S`, `[^a]`) draw from printable ASCII. */
export function classText(node: AST.CharacterClass | AST.CharacterSet, isUnicode: boolean): Text | undefined {
  const pattern = new RegExp(`^${node.raw}$`, isUnicode ? "u" : "");
  const fitting = (candidates: string[]): string[] =>
    candidates.filter((letter) => letter.isWellFormed() && pattern.test(letter));
  let letters = fitting([...new Set([...PRINTABLE, ...named(node)])]);
  if (letters.length === 0) letters = fitting(OTHER_SCRIPTS.flatMap(([min, max]) => span(min, max)));
  if (letters.length === 0) return undefined;
  return letters.every((letter) => letter < "\x80") ? characters(letters.join("")) : table(letters);
}
