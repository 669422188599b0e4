import type { AST } from "@eslint-community/regexpp";
import { DIGITS } from "../../../../operators/text/text.js";
import { type Class, isInClass } from "./matching.js";

/** A pattern without its assertions, and with chosen characters in place of its classes. */
export type Piece = { readonly least: number; readonly most: number } & (
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "class"; readonly alphabet: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Piece[] }
  | { readonly kind: "repeat"; readonly item: Piece; readonly min: number; readonly max: number }
);

/**
 * Which characters stand for a class: readable ones, all of ASCII for lookaheads, or one for back-references. `literal`
 * is `plain` for a pattern that a program has written, in which a dot is never meant as a dot.
 */
export type Style = "plain" | "literal" | "rich" | "single";

export interface PatternOutline {
  /** In order of preference. They differ in the letters that they add at an end without an anchor. */
  readonly pieces: readonly Piece[];
  /** Whether every text of these pieces matches. */
  readonly isSure: boolean;
  /** Whether a class takes nearly any character, so that `regex` would draw punctuation for it. */
  readonly hasWildcards: boolean;
  /** All alternatives, without added letters. */
  readonly bare: Piece;
  readonly lookaheads: readonly AST.LookaheadAssertion[];
  /** The first alternative without added letters, and the ends that it is anchored to. */
  readonly core: { readonly bare: Piece; readonly hasStart: boolean; readonly hasEnd: boolean };
}

export const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 126 - at));
const OTHER_CHARACTERS = "\t\n\réÉßαΩжЖאع٣あア中한€\u0301\u00a0😀";

const total = (parts: readonly Piece[], key: "least" | "most"): number =>
  parts.reduce((sum, part) => sum + part[key], 0);
const textOf = (text: string, length = [...text].length): Piece => ({
  kind: "text",
  text,
  least: length,
  most: length,
});
const classOf = (alphabet: string): Piece => ({ kind: "class", alphabet, least: 1, most: 1 });

function choiceOf(options: readonly Piece[]): Piece {
  const parts = options.filter(({ least }) => least < Infinity);
  if (parts.length === 1) return parts[0];
  const least = Math.min(...parts.map((part) => part.least));
  return { kind: "choice", parts, least, most: Math.max(0, ...parts.map((part) => part.most)) };
}

function sequenceOf(pieces: readonly Piece[]): Piece {
  const parts: Piece[] = [];
  for (const piece of pieces) {
    const last = parts.at(-1);
    if (last?.kind === "text" && piece.kind === "text")
      parts[parts.length - 1] = textOf(last.text + piece.text, last.most + piece.most);
    else parts.push(piece);
  }
  return parts.length === 1
    ? parts[0]
    : { kind: "sequence", parts, least: total(parts, "least"), most: total(parts, "most") };
}

function repeatOf(item: Piece, min: number, max: number): Piece {
  if (item.least === Infinity) return min === 0 ? textOf("") : item;
  if (item.most === 0 || max === 0) return textOf("");
  return { kind: "repeat", item, min, max, least: item.least && item.least * min, most: item.most * max };
}

const FILLER = repeatOf(classOf(LETTERS), 1, Infinity);

function alphabetOf(node: Class, style: Style): string {
  const among = (characters: string): string => [...characters].filter((one) => isInClass(node, one)).join("");
  const lower = among(LETTERS + DIGITS);
  const upper = among(LETTERS.toUpperCase() + DIGITS);
  const named = (node.type === "CharacterClass" ? node.elements : []).flatMap((element) => {
    if (element.type === "Character") return element.value;
    return element.type === "CharacterClassRange" ? [element.min.value, element.max.value] : [];
  });
  const readable = upper.length > lower.length ? upper : lower;
  const alphabet =
    (style === "rich" ? among(ASCII) : readable) ||
    among("-_.") ||
    among(" ") ||
    among(ASCII) ||
    among(String.fromCodePoint(...new Set(named)).toWellFormed()) ||
    among(OTHER_CHARACTERS);
  return [...alphabet].slice(0, style === "single" ? 1 : 95).join("");
}

/** As in `example.com`, whose author left out the backslash. */
function isMeantAsDot(node: Class): boolean {
  if (node.raw !== "." || node.parent.type !== "Alternative") return false;
  const { elements } = node.parent;
  return elements[elements.indexOf(node as AST.Element) - 1]?.type === "Character";
}

/** Whether nothing but assertions can stand between an anchor and its end of the match. */
function isAtEdge(node: AST.Node, edge: "start" | "end"): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (parent.type === "Quantifier" && parent.max > 1) return false;
  if (parent.type === "Alternative") {
    const at = parent.elements.indexOf(node as AST.Element);
    const beyond = edge === "start" ? parent.elements.slice(0, at) : parent.elements.slice(at + 1);
    if (beyond.some(({ type }) => type !== "Assertion")) return false;
  }
  return isAtEdge(parent, edge);
}

export function outlineOf(tree: AST.Pattern | AST.LookaheadAssertion, style: Style): PatternOutline {
  const alphabets = new Map<string, string>();
  const groups = new Map<AST.Node, Piece>();
  const lookaheads: AST.LookaheadAssertion[] = [];
  const anchors = new Set<string>();
  let isSure = true;
  let hasWildcards = false;

  const sequence = ({ elements }: AST.Alternative): Piece => sequenceOf(elements.map(pieceOf));

  function pieceOf(node: AST.Element): Piece {
    switch (node.type) {
      case "Character":
        return textOf(String.fromCodePoint(node.value));
      case "CharacterClass":
      case "CharacterSet": {
        hasWildcards ||= /^\.|^\[\^|\\[SDW]/.test(node.raw);
        if (style !== "literal" && isMeantAsDot(node)) return textOf(".");
        const alphabet = alphabets.get(node.raw) ?? alphabetOf(node, style);
        alphabets.set(node.raw, alphabet);
        if (alphabet === "") return choiceOf([]);
        return [...alphabet].length === 1 ? textOf(alphabet) : classOf(alphabet);
      }
      case "Group":
      case "CapturingGroup": {
        const piece = choiceOf(node.alternatives.map(sequence));
        groups.set(node, piece);
        return piece;
      }
      case "Quantifier":
        return repeatOf(pieceOf(node.element), node.min, node.max);
      case "Assertion":
        anchors.add(node.kind);
        if (node.kind === "lookahead" && !node.negate) lookaheads.push(node);
        isSure &&= (node.kind === "start" || node.kind === "end") && isAtEdge(node, node.kind);
        return node.kind === "lookbehind" && !node.negate
          ? choiceOf([textOf(""), ...node.alternatives.map(sequence)])
          : textOf("");
      default:
        isSure = false;
        return (node.type === "Backreference" && groups.get([node.resolved].flat()[0])) || textOf("");
    }
  }

  const ways = tree.alternatives.map((alternative) => {
    anchors.clear();
    const bare = sequence(alternative);
    const hasStart = anchors.has("start");
    const hasEnd = anchors.has("end");
    const filled = hasStart && hasEnd ? bare : sequenceOf(hasEnd ? [FILLER, bare] : [bare, FILLER]);
    // `^x-` and `\.json$` are parts of a text, but `^\d+` is meant as the whole.
    const isPart = hasStart !== hasEnd && alternative.elements.at(hasEnd ? 0 : -1)?.type === "Character";
    return { ranked: isPart || bare.most === 0 ? [filled, bare] : [bare, filled], bare, hasStart, hasEnd };
  });
  const pieces = [0, 1].map((rank) => choiceOf(ways.map(({ ranked }) => ranked[rank])));
  const bare = choiceOf(ways.map((way) => way.bare));
  return { pieces, bare, isSure, hasWildcards, lookaheads, core: ways[0] };
}

/** Without the parts that may be empty, such as the `.*` of `^a.*`, whose letters another pattern may forbid. */
const essenceOf = (piece: Piece): Piece =>
  piece.kind === "sequence" ? sequenceOf(piece.parts.filter(({ least }) => least > 0)) : piece;

/** Ways to put a piece of each pattern in one text. They differ in what fills it, and need not match. */
export function joinsOf(outlines: readonly PatternOutline[]): Piece[] {
  const anchored = (start: boolean, end: boolean): Piece[] =>
    outlines.flatMap(({ core }) => (core.hasStart === start && core.hasEnd === end ? core.bare : []));
  const [starts, middles, ends] = [anchored(true, false), anchored(false, false), anchored(false, true)];
  if (starts.length + middles.length + ends.length === 0) return [];
  const fillers = [...anchored(true, true), FILLER, repeatOf(classOf(DIGITS), 1, Infinity), textOf("")];
  return fillers.map((filler) =>
    sequenceOf([...starts.map(essenceOf), filler, ...[...middles, ...ends].map(essenceOf)]),
  );
}
