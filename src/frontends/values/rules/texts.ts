import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { fake } from "../expressions.js";
import type { DrawnText } from "./rule.js";

type TextFigures = Pick<DrawnText, "shortest" | "longest" | "variety">;

/** Only a UUID has so many values that a key needs no check. */
const MOST_VARIETY = 1e15;

const character = (variety: number): TextFigures => ({ shortest: 1, longest: 1, variety });

const inSequence = (parts: readonly TextFigures[]): TextFigures => ({
  shortest: parts.reduce((sum, { shortest }) => sum + shortest, 0),
  longest: parts.reduce((sum, { longest }) => sum + longest, 0),
  variety: parts.reduce((product, { variety }) => product * variety, 1),
});

const anyOf = (parts: readonly TextFigures[]): TextFigures => ({
  shortest: Math.min(...parts.map(({ shortest }) => shortest)),
  longest: Math.max(...parts.map(({ longest }) => longest)),
  variety: parts.reduce((sum, { variety }) => sum + variety, 0),
});

function figuresOf(node: AST.Node): TextFigures {
  if (node.type === "Character") return character(1);
  if (node.raw === "\\d" && node.type === "CharacterSet") return character(10);
  if (node.type === "CharacterClassRange") return character(node.max.value - node.min.value + 1);
  if (node.type === "CharacterClass" && !node.negate) return anyOf(node.elements.map(figuresOf));
  if (node.type === "Alternative") return inSequence(node.elements.map(figuresOf));
  if (node.type === "Pattern" || node.type === "CapturingGroup") return anyOf(node.alternatives.map(figuresOf));
  if (node.type !== "Quantifier" || node.max === Infinity) throw new Error(`Cannot count the texts of ${node.raw}.`);
  const item = figuresOf(node.element);
  const counts = Array.from({ length: node.max - node.min + 1 }, (_, more) => node.min + more);
  return anyOf(counts.map((count) => inSequence(Array<TextFigures>(count).fill(item))));
}

/** Text drawn from a pattern of classes, groups and bounded repeats. State a lower `variety` if some texts are rare. */
export function patterned(pattern: string, stated: Partial<DrawnText> = {}): DrawnText {
  const { shortest, longest, variety } = figuresOf(new RegExpParser().parsePattern(pattern));
  const value = fake("regex", pattern);
  return { value, shortest, longest, variety: Math.min(variety, MOST_VARIETY), separator: "-", ...stated };
}

export function options(list: string): string[] {
  return list.split(/,\s+/);
}

/** One option of each list, with spaces between. */
export function phrase(...lists: string[]): DrawnText {
  // Measured without the parser, since the rules have many long phrases, and every run loads them.
  const choices = lists.map(options);
  const words = choices.map((list) =>
    anyOf(list.map(({ length }) => ({ shortest: length, longest: length, variety: 1 }))),
  );
  const spaces = Array<TextFigures>(lists.length - 1).fill(character(1));
  const pattern = choices.map((list) => `(${list.join("|")})`).join(" ");
  return { value: fake("regex", pattern), ...inSequence([...words, ...spaces]), separator: " " };
}

export function hexadecimal(length: number): DrawnText {
  return patterned(`[0-9a-f]{${length}}`, {
    numbered: (number, most) => (most < 10 ** length ? { "str.pad": [number, length, "0"] } : undefined),
  });
}
