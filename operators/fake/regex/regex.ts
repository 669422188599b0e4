import type { AST } from "@eslint-community/regexpp";
import { RegExpParser } from "@eslint-community/regexpp";
import { limitExceeded } from "../../limits.js";
import { choice, type Part, repeated, sequence, type Text } from "../../text/text.js";
import { messageOf, quoteName } from "../../value/describe.js";
import { badArgument, type Binding } from "../definition.js";
import { classText } from "./classes.js";

/** `*`, `+` and `{n,}` add up to this many turns to their least. */
const OPEN_TURNS = 8;
/** Each different class is tested against a table of characters, which takes time. */
const MOST_CLASSES = 100;
const LONGEST_CLASS = 400;

interface Translation {
  readonly binding: Binding;
  readonly isUnicode: boolean;
  readonly classes: Map<string, Text>;
}

function unsupported(node: AST.Node, what: string, { binding }: Translation): Error {
  const advice = "Use literals, classes, groups, alternation and quantifiers";
  return badArgument(binding, `cannot honour ${quoteName(node.raw)}, ${what}. ${advice}`);
}

/** Whether nothing can stand between a node and the pattern's start or end. */
function isAtEdge(node: AST.Node, edge: "start" | "end"): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (parent.type === "Quantifier" && parent.max > 1) return false;
  if (parent.type === "Alternative" && parent.elements.at(edge === "start" ? 0 : -1) !== node) return false;
  return isAtEdge(parent, edge);
}

function translateClass(node: AST.CharacterClass | AST.CharacterSet, translation: Translation): Text {
  const { classes, isUnicode } = translation;
  if (classes.size > MOST_CLASSES || node.raw.length > LONGEST_CLASS)
    throw unsupported(node, "as the classes are too many or too long", translation);
  if (/\[:\w+:\]$/.test(node.raw)) throw unsupported(node, "a POSIX class", translation);
  const text = classes.get(node.raw) ?? classText(node, isUnicode);
  if (!text) throw unsupported(node, "a class in which it finds no character", translation);
  classes.set(node.raw, text);
  return text;
}

function translateAlternatives(alternatives: AST.Alternative[], translation: Translation, depth: number): Text {
  const { limits } = translation.binding;
  if (depth > limits.depth) throw limitExceeded("depth", limits);
  const options = alternatives.map(({ elements }) => {
    const parts = elements.map((element) => translate(element, translation, depth));
    return parts.every((part) => typeof part === "string") ? parts.join("") : sequence(parts);
  });
  return choice(options);
}

function translate(node: AST.Element, translation: Translation, depth: number): Part {
  switch (node.type) {
    case "Character":
      if (node.value >= 0xd800 && node.value <= 0xdfff) throw unsupported(node, "half a surrogate pair", translation);
      return String.fromCodePoint(node.value);
    case "CharacterClass":
    case "CharacterSet":
      return translateClass(node, translation);
    case "Group":
    case "CapturingGroup":
      return translateAlternatives(node.alternatives, translation, depth + 1);
    case "Quantifier": {
      const item = sequence([translate(node.element, translation, depth)]);
      if (node.min > translation.binding.limits.characters)
        throw limitExceeded("characters", translation.binding.limits);
      return repeated(item, node.min, node.max === Infinity ? node.min + OPEN_TURNS : node.max);
    }
    case "Assertion":
      if ((node.kind === "start" || node.kind === "end") && isAtEdge(node, node.kind)) return "";
      throw unsupported(node, "an assertion", translation);
    default:
      throw unsupported(node, "a back-reference", translation);
  }
}

/** Text that matches the whole of a JavaScript regular expression. */
export function regexText(pattern: string, binding: Binding): Text {
  const isUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(pattern);
  let tree: AST.Pattern;
  try {
    tree = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(pattern, 0, pattern.length, { unicode: isUnicode });
  } catch (error) {
    if (error instanceof RangeError) throw limitExceeded("depth", binding.limits);
    const reason = error instanceof Error ? error.message.slice(error.message.lastIndexOf(": ") + 2) : messageOf(error);
    throw badArgument(binding, `cannot read the pattern ${quoteName(pattern)}: ${reason}`);
  }
  return translateAlternatives(tree.alternatives, { binding, isUnicode, classes: new Map() }, 0);
}
