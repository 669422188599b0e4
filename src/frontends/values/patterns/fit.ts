import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { isError } from "../../../../operators/value/builtins.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../field.js";
import { fake, spelled } from "../expressions.js";
import type { Guess, Values } from "../guess.js";
import { oneOf } from "../options.js";
import { listedMatches, longestMatch } from "./extent.js";

/** One character of a text that matches: its pattern, and plain characters that meet it, of one letter case. */
interface Place {
  readonly raw: string;
  readonly alphabet: string;
}

export const DIGITS = "0123456789";
export const LETTERS = "abcdefghijklmnopqrstuvwxyz";
export const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 126 - at));
const USUAL_LENGTH = 10;
/** `regex` adds up to so many turns to an open repetition. */
const OPEN_TURNS = 8;
const CANDIDATE: Json = { var: "guess" };

export const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const capacity = (places: readonly Place[]): number =>
  places.reduce((product, { alphabet }) => product * [...alphabet].length, 1);
const isLookahead = (node: AST.Node): node is AST.LookaheadAssertion =>
  node.type === "Assertion" && node.kind === "lookahead";

function placeFor(raw: string): Place {
  const matcher = new RegExp(`^${raw}$`, "u");
  const among = (characters: string): string => [...characters].filter((character) => matcher.test(character)).join("");
  const [lower, upper] = [among(LETTERS + DIGITS), among(LETTERS.toUpperCase() + DIGITS)];
  return { raw, alphabet: (upper.length > lower.length ? upper : lower) || among(ASCII).slice(0, 1) };
}

/** The places of one way through a pattern: first alternatives, and `spare.turns` more turns than needed in all. */
function placesOf(node: AST.Element, spare: { turns: number }, known: Map<string, Place>): Place[] {
  switch (node.type) {
    case "Character": {
      const character = String.fromCodePoint(node.value);
      return [{ raw: escaped(character), alphabet: character }];
    }
    case "CharacterClass":
    case "CharacterSet": {
      const place = known.get(node.raw) ?? placeFor(node.raw);
      known.set(node.raw, place);
      return [place];
    }
    case "Group":
    case "CapturingGroup":
      return node.alternatives[0].elements.flatMap((element) => placesOf(element, spare, known));
    case "Quantifier": {
      const turn = (): Place[] => placesOf(node.element, spare, known);
      const places = Array.from({ length: node.min }, turn).flat();
      const isVaried = capacity(placesOf(node.element, { turns: 1 }, known)) > 1;
      for (let turns = node.min; isVaried && turns < node.max && spare.turns > 0; turns++) {
        spare.turns--;
        places.push(...turn());
      }
      return places;
    }
    default:
      return [];
  }
}

/** Ways through a pattern that meet the bounds, shortest first. An end that is not anchored may take more letters. */
function waysThrough(
  elements: readonly AST.Element[],
  { minLength = 0, maxLength = Infinity }: Constraints,
): Place[][] {
  const known = new Map<string, Place>();
  const isOpen = (edge: string): boolean =>
    !elements.some((element) => element.raw === edge || ("alternatives" in element && element.raw.includes(edge)));
  const ways: Place[][] = [];
  for (let turns = 0; turns <= minLength + 2 * USUAL_LENGTH; turns++) {
    const spare = { turns };
    const places = elements.flatMap((element) => placesOf(element, spare, known));
    const letters = Array<Place>(spare.turns).fill({ raw: ".", alphabet: LETTERS });
    if (isOpen("$")) places.push(...letters);
    else if (isOpen("^")) places.unshift(...letters);
    if (places.length >= minLength && places.length <= maxLength) ways.push(places);
  }
  return ways;
}

function patternOf(places: readonly Place[], isExact: boolean): string {
  const runs: [text: string, count: number][] = [];
  for (const { raw, alphabet } of places) {
    const ranges = alphabet.replace(LETTERS, "a-z").replace(LETTERS.toUpperCase(), "A-Z").replace(DIGITS, "0-9");
    const text = isExact || [...alphabet].length < 2 ? raw : `[${ranges}]`;
    const last = runs.at(-1);
    if (last?.[0] === text) last[1]++;
    else runs.push([text, 1]);
  }
  return runs.map(([text, count]) => (count > 1 ? `${text}{${count}}` : text)).join("");
}

/** The least and greatest length that `regex` draws, or nothing where it would draw punctuation at random, or refuse. */
function drawnLengths(node: AST.Node): [number, number] | undefined {
  if (node.type === "Character") return [1, 1];
  if (node.type === "Assertion") return node.kind === "start" || node.kind === "end" ? [0, 0] : undefined;
  if (node.type === "CharacterClass" || node.type === "CharacterSet")
    return /^\.|^\[\^|\\[SDW]/.test(node.raw) ? undefined : [1, 1];
  if (node.type === "Quantifier") {
    const turn = drawnLengths(node.element);
    return turn && [turn[0] * node.min, turn[1] * (node.max === Infinity ? node.min + OPEN_TURNS : node.max)];
  }
  const children = node.type === "Alternative" ? node.elements : "alternatives" in node ? node.alternatives : undefined;
  const parts = children?.map(drawnLengths);
  if (!parts?.every((part) => part !== undefined)) return undefined;
  if (node.type === "Alternative") return parts.reduce((sum, part) => [sum[0] + part[0], sum[1] + part[1]], [0, 0]);
  return [Math.min(...parts.map(([least]) => least)), Math.max(...parts.map(([, most]) => most))];
}

function parse(pattern: string): AST.Pattern | undefined {
  try {
    return new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode: true });
  } catch (error) {
    if (isError(error) && error.name === "SyntaxError") return undefined;
    throw error;
  }
}

function drawnUntil(value: Json, pattern: string, { minLength = 0, maxLength = Infinity }: Constraints): Json {
  const length = { "list.length": [{ var: "" }] };
  const tests: Json[] = [{ "str.matches": [{ var: "" }, pattern] }];
  if (minLength > 0) tests.push({ ">=": [length, minLength] });
  if (maxLength < Infinity) tests.push({ "<=": [length, maxLength] });
  return { "gen.until": [value, tests.length === 1 ? tests[0] : { and: tests }] };
}

/** The guess where it matches and meets the other conditions, and else `otherwise`. */
function preferring(guess: Json, pattern: string, otherwise: Json, ...others: Json[]): Json {
  const matches = { "str.matches": [CANDIDATE, pattern] };
  const condition: Json = others.length === 0 ? matches : { and: [matches, ...others] };
  return { "gen.let": [{ guess }, { if: [condition, CANDIDATE, otherwise] }] };
}

/** A condition: that the guess is none of the texts that these places spell, whatever the case of its letters. */
function isUnlike(places: readonly Place[]): Json {
  const lower = places.map(({ raw, alphabet }) => ({
    raw: escaped(alphabet.toLowerCase()) || raw,
    alphabet: alphabet.toLowerCase(),
  }));
  return { "!": { "str.matches": [{ "str.lower": [CANDIDATE] }, `^${patternOf(lower, false)}$`] } };
}

function drawnFrom(pattern: string, bounds: Constraints, preferred?: Values["numbered"]): Values {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const tree = parse(pattern);
  const own = tree?.alternatives[0].elements ?? [];
  const lookaheads = own.filter(isLookahead);
  const isBare = own.every(({ type }) => type === "Assertion");
  const elements = (isBare && lookaheads.find(({ negate }) => !negate)?.alternatives[0].elements) || own;
  const ways = tree ? waysThrough(elements, bounds) : [];
  const usual = ways.find(({ length }) => length >= USUAL_LENGTH) ?? ways.at(-1);
  if (!tree || !usual)
    return { value: drawnUntil(fake("regex", pattern), pattern, bounds), variety: 1, numbered: undefined };
  const variety = Math.max(1, Math.min(capacity(usual), 1e15));
  if (lookaheads.length > 0 || /\\[bB]/.test(pattern)) {
    const value = drawnUntil(
      fake(
        "regex",
        patternOf(
          usual,
          lookaheads.some(({ negate }) => !negate),
        ),
      ),
      pattern,
      bounds,
    );
    return { value, variety: Math.ceil(variety / 1000), numbered: undefined };
  }
  const [least, most] = drawnLengths(tree) ?? [-1, Infinity];
  const isUsable = least >= Math.max(1, minLength) && most <= maxLength && most >= usual.length;
  return {
    value: fake("regex", isUsable ? pattern : patternOf(usual, false)),
    variety: isUsable && least < most ? Math.ceil(variety / 10) : variety,
    numbered(number, count) {
      const places = [usual, ...ways].find((way) => capacity(way) >= count);
      const code =
        places &&
        spelled(
          number,
          count,
          places.map(({ alphabet }) => alphabet),
        );
      if (!places || code === undefined) return undefined;
      const guess = preferred?.(number, count);
      // A guess that looks like a code could be the code of another number.
      return guess === undefined ? code : preferring(guess, pattern, code, isUnlike(places));
    },
  };
}

/** The most characters that a text which matches can have. */
export function longestFor(pattern: string): number {
  const tree = parse(pattern);
  return tree ? longestMatch(tree) : Infinity;
}

/** Text that matches a pattern as `str.matches` takes it: the guess where it does, and else text drawn from the pattern. */
export function fitPattern(pattern: string, guess: Guess, bounds: Constraints): Values {
  const { minLength = 0, maxLength = Infinity } = bounds;
  const tree = parse(pattern);
  const listed =
    tree && listedMatches(tree)?.filter((text) => [...text].length >= minLength && [...text].length <= maxLength);
  if (listed?.length) return oneOf(listed);
  if (!guess.isKnown) return drawnFrom(pattern, bounds);
  const { value, variety, numbered } = drawnFrom(pattern, bounds, guess.numbered);
  return { value: preferring(guess.value, pattern, value), variety: Math.min(guess.variety, variety), numbered };
}
