// Text for a pattern that no validator follows, as in a column's check. It matches by construction, and can be numbered.
import type { Json } from "../../../../operators/value/json.js";
import { joinedBy, fake, preferring, spelled } from "../expressions.js";
import { type Constraints, type Field, lengthsOf, type Values } from "../field.js";
import type { Guesser } from "../guess.js";
import { oneOf } from "../options.js";
import type { Trials } from "../trials.js";
import { capacityOf, codesOf, patternOfCode, USUAL_LENGTH } from "./codes.js";
import { MOST_VARIETY, takesWords } from "./drafts.js";
import { listedMatches, longestMatch } from "./extent.js";
import { type PatternOutline, outlineOf, type Piece } from "./pieces.js";
import { draftsOf, drawn } from "./search.js";

/** `regex` adds up to so many turns to an open repetition. */
const OPEN_TURNS = 8;
const SHORTEST_WORD = 4;
const FEW_VALUES = 100;
const AMPLE_VALUES = 100_000;

function hasPiece(piece: Piece, test: (piece: Piece) => boolean): boolean {
  if (test(piece)) return true;
  if (piece.kind === "repeat") return hasPiece(piece.item, test);
  return "parts" in piece && piece.parts.some((part) => hasPiece(part, test));
}

/** Letters that must be many are a token, and those that must be few are a code. */
const isWord = (piece: Piece): boolean =>
  piece.kind === "repeat" && takesWords(piece) && piece.min < USUAL_LENGTH && piece.max >= SHORTEST_WORD;

/** The longest text that `regex` draws. */
function longestDrawn(piece: Piece): number {
  if (piece.kind === "repeat")
    return longestDrawn(piece.item) * (piece.max === Infinity ? piece.min + OPEN_TURNS : piece.max);
  if (!("parts" in piece)) return piece.most;
  const lengths = piece.parts.map(longestDrawn);
  return piece.kind === "choice" ? Math.max(...lengths) : lengths.reduce((sum, length) => sum + length, 0);
}

/** The last resort, for a pattern that is not understood or that the lengths rule out. */
function drawnUntilValid(pattern: string, { minLength = 0, maxLength = Infinity }: Constraints): Values {
  const length = { "list.length": [{ var: "" }] };
  const tests: Json[] = [{ "str.matches": [{ var: "" }, pattern] }];
  if (minLength > 0) tests.push({ ">=": [length, minLength] });
  if (maxLength < Infinity) tests.push({ "<=": [length, maxLength] });
  return { value: { "gen.until": [fake("regex", pattern), joinedBy("and", tests)] }, variety: 1 };
}

/**
 * A pattern for codes is drawn as it is written, or at one length. Any other is drafted, to read well and have all its branches.
 * Letters are added at an open end if that takes it to the `wanted` variety.
 */
function drawnFrom(pattern: string, outline: PatternOutline, field: Field, wanted: number, trials: Trials): Values {
  const lengths = lengthsOf(field);
  const { bare } = outline;
  const [usual] = codesOf(outline, lengths);
  const longest = longestDrawn(bare);
  const variety = usual && Math.min(capacityOf(usual), MOST_VARIETY);
  if (usual && !hasPiece(bare, isWord)) {
    const fits = bare.least >= Math.max(1, lengths.minLength) && longest <= lengths.maxLength;
    if (fits && longest >= usual.alphabets.length && !outline.hasWildcards)
      return { value: fake("regex", pattern), variety: bare.least < longest ? Math.ceil(variety / 10) : variety };
    if (!usual.isPadded && !hasPiece(bare, ({ kind }) => kind === "choice"))
      return { value: fake("regex", patternOfCode(usual.alphabets)), variety };
  }
  const drafts = draftsOf(outline.pieces, lengths, trials);
  const draft = drafts.find((each) => each.variety >= wanted) ?? drafts.at(-1);
  return draft ? drawn(draft) : drawnUntilValid(pattern, field);
}

/** Text that stands in for a varied guess should be as varied, or a unique column would get numbers for its sake. */
function wantedVariety({ isKnown, variety }: Values): number {
  if (!isKnown) return 2;
  return variety < FEW_VALUES ? 1 : Math.min(variety, AMPLE_VALUES);
}

/** The guess where it matches and meets the other conditions, and else `otherwise`. */
function guessIfMatching(guess: Json, pattern: string, otherwise: Json, ...others: Json[]): Json {
  return preferring(
    "guess",
    guess,
    joinedBy("and", [{ "str.matches": [{ var: "guess" }, pattern] }, ...others]),
    otherwise,
  );
}

function numberingOf(pattern: string, outline: PatternOutline, field: Field, guess: Values): Values["numbered"] {
  return (number, most) => {
    const code = codesOf(outline, lengthsOf(field)).find((each) => capacityOf(each) >= most);
    const text = code && spelled(number, most, code.alphabets);
    const guessed = guess.isKnown ? guess.numbered?.(number, most) : undefined;
    if (!code || text === undefined || guessed === undefined) return text;
    // A guess that looks like a code, in any case of its letters, could be the code of another number.
    const anyCode = `^${patternOfCode(code.alphabets.map((alphabet) => alphabet.toLowerCase()))}$`;
    const isNoCode = { "!": { "str.matches": [{ "str.lower": [{ var: "guess" }] }, anyCode] } };
    return guessIfMatching(guessed, pattern, text, isNoCode);
  };
}

/** The guess from the name where it matches, and else text that is drawn from the pattern. */
export function matchingColumn(pattern: string, field: Field, guesser: Guesser, trials: Trials): Values {
  const { minLength, maxLength } = lengthsOf(field);
  const tree = trials.tree(pattern);
  if (!tree) return drawnUntilValid(pattern, field);
  const short = guesser.guess({ ...field, maxLength: Math.min(maxLength, longestMatch(tree)) });
  const guess = short.isKnown ? short : guesser.guess(field);
  const { presence, isKnown } = guess;
  const words = listedMatches(tree)?.filter((text) => [...text].length >= minLength && [...text].length <= maxLength);
  if (words?.length) return { ...oneOf(words), presence, isKnown };

  const outline = outlineOf(tree, "literal");
  const { value, variety } = drawnFrom(pattern, outline, field, wantedVariety(guess), trials);
  const numbered = numberingOf(pattern, outline, field, guess);
  if (!isKnown) return { value, variety, numbered };
  const matching = guessIfMatching(guess.value, pattern, value);
  return { value: matching, variety: Math.min(guess.variety, variety), numbered, presence, isKnown };
}
