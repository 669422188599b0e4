import type { AST } from "@eslint-community/regexpp";
import { RegExpParser } from "@eslint-community/regexpp";
import { limitExceeded } from "../../limits.js";
import { choice, type TextPart, repeated, sequence, type Text } from "../../text/text.js";
import { isError } from "../../value/builtins.js";
import { messageOf, quoteName } from "../../value/describe.js";
import { badArgument, type BindContext } from "../definition.js";
import { classText } from "./classes.js";

/** `*`, `+` and `{n,}` add up to this many turns to their least. */
const OPEN_TURNS = 8;
/** Each different class is tested against a table of characters, which takes time. */
const MOST_CLASSES = 100;
const LONGEST_CLASS = 400;

interface PatternState {
  readonly context: BindContext;
  readonly isUnicode: boolean;
  readonly classes: Map<string, Text>;
}

function unsupported(node: AST.Node, what: string, { context }: PatternState): Error {
  const advice = "Use literals, classes, groups, alternation and quantifiers";
  return badArgument(context, `cannot honour ${quoteName(node.raw)}, ${what}. ${advice}`);
}

/** Whether nothing can stand between a node and the pattern's start or end. */
function isAtEdge(node: AST.Node, edge: "start" | "end"): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (parent.type === "Quantifier" && parent.max > 1) return false;
  if (parent.type === "Alternative" && parent.elements.at(edge === "start" ? 0 : -1) !== node) return false;
  return isAtEdge(parent, edge);
}

function translateClass(node: AST.CharacterClass | AST.CharacterSet, state: PatternState): Text {
  const { classes, isUnicode } = state;
  if (classes.size > MOST_CLASSES || node.raw.length > LONGEST_CLASS)
    throw unsupported(node, "as the classes are too many or too long", state);
  if (/\[:\w+:\]$/.test(node.raw)) throw unsupported(node, "a POSIX class", state);
  const text = classes.get(node.raw) ?? classText(node, isUnicode);
  if (!text) throw unsupported(node, "a class in which it finds no character", state);
  classes.set(node.raw, text);
  return text;
}

function translateAlternatives(alternatives: AST.Alternative[], state: PatternState, depth: number): Text {
  const { limits } = state.context;
  if (depth > limits.depth) throw limitExceeded("depth", limits);
  const options = alternatives.map(({ elements }) => {
    const parts = elements.map((element) => translate(element, state, depth));
    return parts.every((part) => typeof part === "string") ? parts.join("") : sequence(parts);
  });
  return choice(options);
}

function translate(node: AST.Element, state: PatternState, depth: number): TextPart {
  switch (node.type) {
    case "Character":
      if (node.value >= 0xd800 && node.value <= 0xdfff) throw unsupported(node, "half a surrogate pair", state);
      return String.fromCodePoint(node.value);
    case "CharacterClass":
    case "CharacterSet":
      return translateClass(node, state);
    case "Group":
    case "CapturingGroup":
      return translateAlternatives(node.alternatives, state, depth + 1);
    case "Quantifier": {
      const item = sequence([translate(node.element, state, depth)]);
      if (node.min > state.context.limits.characters) throw limitExceeded("characters", state.context.limits);
      return repeated(item, node.min, node.max === Infinity ? node.min + OPEN_TURNS : node.max);
    }
    case "Assertion":
      if ((node.kind === "start" || node.kind === "end") && isAtEdge(node, node.kind)) return "";
      throw unsupported(node, "an assertion", state);
    default:
      throw unsupported(node, "a back-reference", state);
  }
}

/** Text that matches the whole of a JavaScript regular expression. */
export function regexText(pattern: string, context: BindContext): Text {
  const isUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(pattern);
  let tree: AST.Pattern;
  try {
    tree = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(pattern, 0, pattern.length, { unicode: isUnicode });
  } catch (error) {
    if (isError(error) && error.name === "RangeError") throw limitExceeded("depth", context.limits);
    const reason = isError(error) ? error.message.slice(error.message.lastIndexOf(": ") + 2) : messageOf(error);
    throw badArgument(context, `cannot read the pattern ${quoteName(pattern)}: ${reason}`);
  }
  return translateAlternatives(tree.alternatives, { context, isUnicode, classes: new Map() }, 0);
}
