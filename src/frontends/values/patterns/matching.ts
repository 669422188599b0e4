import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { isError } from "../../../../operators/value/builtins.js";

// `str.matches` takes only what can be matched in linear time. This takes any pattern, and gives up instead.

/** Work that may still be done. */
export interface Budget {
  steps: number;
}

export type Class = AST.CharacterClass | AST.CharacterSet;
type Next = (at: number) => boolean;

const LONGEST_PATTERN = 10_000;
const MOST_STEPS = 20_000;
/** Well within the stack, so that no result depends on its size. */
const MOST_DEPTH = 600;
const MOST_NESTING = 60;

const OLDER_SYNTAX = new WeakSet<AST.Node>();
const CLASSES = new WeakMap<Class, RegExp>();

function nestingOf(pattern: string): number {
  let depth = 0;
  let deepest = 0;
  for (const symbol of pattern.replace(/\\.|\[(\\.|[^\\\]])*\]?/gs, "")) {
    if (symbol === "(") depth += 1;
    else if (symbol === ")") depth -= 1;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** With the flag `u` where the pattern allows it. */
export function parsePattern(pattern: string): AST.Pattern | undefined {
  if (pattern.length > LONGEST_PATTERN || nestingOf(pattern) > MOST_NESTING) return undefined;
  for (const unicode of [true, false]) {
    try {
      const tree = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(pattern, 0, pattern.length, { unicode });
      if (!unicode) OLDER_SYNTAX.add(tree);
      return tree;
    } catch (error) {
      if (!isError(error) || error.name !== "SyntaxError") throw error;
    }
  }
  return undefined;
}

const isUnicode = (node: AST.Node): boolean => (node.parent ? isUnicode(node.parent) : !OLDER_SYNTAX.has(node));

export function isInClass(node: Class, character: string): boolean {
  const matcher = CLASSES.get(node) ?? new RegExp(`^${node.raw}$`, isUnicode(node) ? "u" : "");
  CLASSES.set(node, matcher);
  return matcher.test(character);
}

/** Whether the pattern is found in the text. False where that takes too long to tell. */
export function isFound(tree: AST.Pattern, text: string, budget: Budget): boolean {
  if (text.length > MOST_STEPS || budget.steps < 0) return false;
  const characters = isUnicode(tree) ? [...text] : text.split("");
  const captures = new Map<AST.Node, string[] | undefined>();
  const isWord = (at: number): boolean => /\w/.test(characters[at] ?? "");
  let steps = 0;
  let depth = 0;
  let hasGivenUp = false;

  function fromAny(last: number, test: Next): boolean {
    for (let at = 0; at <= last && !hasGivenUp; at++) if (test(at)) return true;
    return false;
  }

  function either(node: { alternatives: AST.Alternative[] }, start: number, next: Next): boolean {
    return node.alternatives.some(({ elements }) => {
      const rest = (index: number, at: number): boolean =>
        index === elements.length ? next(at) : element(elements[index], at, (end) => rest(index + 1, end));
      return rest(0, start);
    });
  }

  function repeat(node: AST.Quantifier, turns: number, at: number, next: Next): boolean {
    const more = (): boolean =>
      turns < node.max &&
      element(node.element, at, (end) => (end > at || turns < node.min) && repeat(node, turns + 1, end, next));
    if (turns < node.min) return more();
    return node.greedy ? more() || next(at) : next(at) || more();
  }

  function holds(node: AST.Assertion, at: number): boolean {
    if (node.kind === "word") return (isWord(at - 1) !== isWord(at)) !== node.negate;
    if (node.kind === "lookahead") return either(node, at, () => true) !== node.negate;
    if (node.kind === "lookbehind")
      return fromAny(at, (from) => either(node, from, (end) => end === at)) !== node.negate;
    return at === (node.kind === "start" ? 0 : characters.length);
  }

  function capture(node: AST.CapturingGroup, at: number, next: Next): boolean {
    return either(node, at, (end) => {
      const before = captures.get(node);
      captures.set(node, characters.slice(at, end));
      if (next(end)) return true;
      captures.set(node, before);
      return false;
    });
  }

  function step(node: AST.Element, at: number, next: Next): boolean {
    switch (node.type) {
      case "Character":
        return characters[at]?.codePointAt(0) === node.value && next(at + 1);
      case "CharacterClass":
      case "CharacterSet":
        return at < characters.length && isInClass(node, characters[at]) && next(at + 1);
      case "Group":
        return either(node, at, next);
      case "CapturingGroup":
        return capture(node, at, next);
      case "Quantifier":
        return repeat(node, 0, at, next);
      case "Assertion":
        return holds(node, at) && next(at);
      case "Backreference": {
        const taken = captures.get([node.resolved].flat()[0]) ?? [];
        return taken.every((character, offset) => characters[at + offset] === character) && next(at + taken.length);
      }
      default:
        return false;
    }
  }

  function element(node: AST.Element, at: number, next: Next): boolean {
    hasGivenUp ||= ++steps > MOST_STEPS || depth > MOST_DEPTH;
    if (hasGivenUp) return false;
    depth++;
    const isMatch = step(node, at, next);
    depth--;
    return isMatch;
  }

  const isMatch = fromAny(characters.length, (at) => either(tree, at, () => true));
  budget.steps -= steps + text.length;
  return isMatch && !hasGivenUp;
}
