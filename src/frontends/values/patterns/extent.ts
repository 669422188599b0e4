import type { AST } from "@eslint-community/regexpp";

const MOST_LISTED = 1000;

/** Whether every match spans the whole text. */
function isAnchored({ alternatives }: AST.Pattern): boolean {
  return alternatives.every(({ elements }) => elements[0]?.raw === "^" && elements.at(-1)?.raw === "$");
}

function longest(node: AST.Node): number {
  if (node.type === "Assertion") return 0;
  if (node.type === "Backreference") return Infinity;
  if (node.type === "Quantifier") return node.max * longest(node.element) || 0;
  if (node.type === "Alternative") return node.elements.reduce((sum, element) => sum + longest(element), 0);
  return "alternatives" in node ? Math.max(...node.alternatives.map(longest)) : 1;
}

/** The length of the longest text that matches. */
export const longestMatch = (tree: AST.Pattern): number => (isAnchored(tree) ? longest(tree) : Infinity);

function texts(node: AST.Node): string[] | undefined {
  if (node.type === "Character") return [String.fromCodePoint(node.value)];
  if (node.type === "Assertion") return node.kind === "start" || node.kind === "end" ? [""] : undefined;
  // A letter in either case.
  if (node.type === "CharacterClass") return /^\[([a-z])\1\]$/i.test(node.raw) ? [node.raw[1]] : undefined;
  if (node.type === "Quantifier") {
    const once = node.max === 1 ? texts(node.element) : undefined;
    return once && node.min === 0 ? [...once, ""] : once;
  }
  if (node.type !== "Alternative" && !("alternatives" in node)) return undefined;
  const parts = (node.type === "Alternative" ? node.elements : node.alternatives).map(texts);
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (node.type !== "Alternative") return parts.flat();
  if (parts.reduce((product, { length }) => product * length, 1) > MOST_LISTED) return undefined;
  return parts.reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + end)), [""]);
}

/** All that match, for a pattern that only lists words, as `^(a|b|c)$` does. */
export const listedMatches = (tree: AST.Pattern): string[] | undefined => (isAnchored(tree) ? texts(tree) : undefined);
