import { DIGITS } from "../../../../operators/text/text.js";
import type { Budget } from "./matching.js";
import { LETTERS, type Piece } from "./pieces.js";

/** A pattern that `regex` can draw from, and the lengths of its texts. */
export interface PatternDraft {
  readonly source: string;
  readonly least: number;
  readonly most: number;
  readonly variety: number;
}

export interface Lengths {
  readonly minLength: number;
  readonly maxLength: number;
}

type Repeat = Extract<Piece, { kind: "repeat" }>;

/** A longer text is no test data, and a few of them would exceed the limit on a record's characters. */
export const LONGEST_TEXT = 10_000_000;
/** For one piece: the steps for texts of the usual lengths, and those for texts of one length. */
const USUAL_STEPS = 12_000;
const EXACT_STEPS = 3000;
/** A step of drafting takes as long as so many of matching. */
const STEP_COST = 5;
const MOST_DEPTH = 500;
const MOST_TRIES = 40;
export const MOST_VARIETY = 1e15;

const EMPTY: PatternDraft = { source: "", least: 0, most: 0, variety: 1 };
const SYLLABLE: PatternDraft = { source: "(?:[bdfklmnprstv][aeiou])", least: 2, most: 2, variety: 60 };

export const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

const clamp = (number: number, low: number, high: number): number => Math.max(low, Math.min(high, number));

function joined(drafts: readonly PatternDraft[]): PatternDraft {
  return drafts.reduce(
    (all, { source, least, most, variety }) => ({
      source: all.source + source,
      least: all.least + least,
      most: all.most + most,
      variety: Math.min(MOST_VARIETY, all.variety * variety),
    }),
    EMPTY,
  );
}

function anyOf(options: readonly PatternDraft[]): PatternDraft {
  const drafts = [...new Map(options.map((draft) => [draft.source, draft])).values()];
  if (drafts.length === 1) return drafts[0];
  const varieties = drafts.map(({ variety }) => variety);
  return {
    source: `(?:${drafts.map(({ source }) => source).join("|")})`,
    least: Math.min(...drafts.map(({ least }) => least)),
    most: Math.max(...drafts.map(({ most }) => most)),
    variety: Math.max(drafts.length, ...varieties),
  };
}

function quantifier(min: number, max: number): string {
  if (min === max) return `{${min}}`;
  return max === 1 ? "?" : `{${min},${max}}`;
}

function repeated(item: PatternDraft, min: number, max = min): PatternDraft {
  if (max === 0 || item.most === 0) return EMPTY;
  if (min === 1 && max === 1) return item;
  const isAtom = item === SYLLABLE || /^(\\?.|\[[^\]]*\])$/su.test(item.source);
  let variety = 1;
  for (let turn = 0; turn < Math.min(50, Math.ceil((min + max) / 2)); turn++) variety *= item.variety;
  return {
    source: (isAtom ? item.source : `(?:${item.source})`) + quantifier(min, max),
    least: item.least * min,
    most: item.most * max,
    variety: clamp(variety, max - min + 1, MOST_VARIETY),
  };
}

/** The characters as they stand in a class. */
export function abbreviated(alphabet: string): string {
  return alphabet
    .replace(/[\\\][^-]/g, "\\$&")
    .replace(LETTERS, "a-z")
    .replace(LETTERS.toUpperCase(), "A-Z")
    .replace(DIGITS, "0-9");
}

function classDraft(alphabet: string): PatternDraft {
  return { source: `[${abbreviated(alphabet)}]`, least: 1, most: 1, variety: [...alphabet].length };
}

/** Whether syllables may stand for it, which read better than random letters. */
export const takesWords = ({ item, min, max }: Repeat): boolean =>
  item.kind === "class" && item.alphabet.startsWith(LETTERS) && min < max;

function usualRepeat(piece: Repeat, budget: Budget): PatternDraft {
  const { item, min, max } = piece;
  const syllables = Math.max(2, Math.ceil(min / 2));
  if (takesWords(piece) && 2 * syllables <= max)
    return repeated(SYLLABLE, syllables, Math.min(syllables + 2, Math.floor(max / 2)));
  if (item.kind === "text" && item.text.trim() === "") return repeated(usual(item, budget), min);
  if (item.kind !== "class" || max === 1) return repeated(usual(item, budget), min, Math.min(max, min + 1));
  const isNumber = /^\d+$/.test(item.alphabet);
  const fewest = clamp(isNumber || !/[a-z]/i.test(item.alphabet) ? 1 : 6, min, max);
  if (item.alphabet === DIGITS && fewest === 1)
    return joined([classDraft(DIGITS.slice(1)), repeated(classDraft(DIGITS), 0, Math.min(max - 1, 2))]);
  return repeated(usual(item, budget), fewest, Math.min(max, fewest + 3));
}

/** Texts of a readable length. */
function usual(piece: Piece, budget: Budget): PatternDraft {
  if (budget.steps-- < 0) return { ...EMPTY, most: Infinity };
  switch (piece.kind) {
    case "text": {
      // The older syntax reads the halves of a surrogate pair apart, but lengths count the pair once.
      const { length } = [...piece.text];
      return { source: escaped(piece.text), least: length, most: length, variety: 1 };
    }
    case "class":
      return classDraft(piece.alphabet);
    case "repeat":
      return usualRepeat(piece, budget);
    default:
      return (piece.kind === "choice" ? anyOf : joined)(piece.parts.map((part) => usual(part, budget)));
  }
}

/** The first result for the numbers within bounds, nearest to `wish` first. */
function nearest(
  wish: number,
  low: number,
  high: number,
  make: (n: number) => PatternDraft | undefined,
): PatternDraft | undefined {
  const start = clamp(Math.round(wish), low, high);
  for (let turn = 0; turn < MOST_TRIES; turn++) {
    const number = start + (turn % 2 === 0 ? -turn / 2 : (turn + 1) / 2);
    const draft = number >= low && number <= high ? make(number) : undefined;
    if (draft) return draft;
  }
  return undefined;
}

function exactSequence(parts: readonly Piece[], length: number, budget: Budget): PatternDraft | undefined {
  if (parts.length === 0) return length === 0 ? EMPTY : undefined;
  if (parts.length > MOST_DEPTH || budget.steps < 0) return undefined;
  const [first, ...rest] = parts;
  const least = rest.reduce((sum, part) => sum + part.least, 0);
  const most = rest.reduce((sum, part) => sum + part.most, 0);
  const share = (length - least - first.least) / (1 + rest.filter((part) => part.least < part.most).length);
  const low = Math.max(first.least, length - most);
  const high = Math.min(first.most, length - least);
  const split = (own: number): PatternDraft | undefined => {
    const head = exact(first, own, budget);
    const tail = head && exactSequence(rest, length - own, budget);
    return head && tail && joined([head, tail]);
  };
  return nearest(first.least + share, low, high, split) ?? (high - low > MOST_TRIES / 2 ? split(low) : undefined);
}

function exactRepeat(piece: Repeat, length: number, budget: Budget): PatternDraft | undefined {
  const { item, min, max } = piece;
  if (length === 0) return min === 0 || exact(item, 0, budget) ? EMPTY : undefined;
  if (takesWords(piece))
    return joined([repeated(SYLLABLE, Math.floor(length / 2)), repeated(classDraft(LETTERS), length % 2)]);
  const fewest = Math.max(min, 1, Math.ceil(length / item.most));
  const most = Math.min(max, Math.floor(length / item.least));
  return nearest(length / clamp(8, item.least, item.most), fewest, most, (turns) => {
    const each = Math.floor(length / turns);
    const longer = length % turns;
    const short = exact(item, each, budget);
    const long = longer === 0 ? EMPTY : short && exact(item, each + 1, budget);
    return short && long && joined([repeated(long, longer), repeated(short, turns - longer)]);
  });
}

function exact(piece: Piece, length: number, budget: Budget): PatternDraft | undefined {
  if (budget.steps-- < 0 || length < piece.least || length > piece.most) return undefined;
  if (piece.kind === "sequence") return exactSequence(piece.parts, length, budget);
  if (piece.kind === "repeat") return exactRepeat(piece, length, budget);
  if (piece.kind !== "choice") return usual(piece, { steps: 1 });
  const options = piece.parts.flatMap((part) => exact(part, length, budget) ?? []);
  return options.length === 0 ? undefined : anyOf(options);
}

/** Texts of the usual lengths where those are allowed, and else of one length. */
export function draftOf(piece: Piece, { minLength, maxLength }: Lengths, shared: Budget): PatternDraft | undefined {
  const low = Math.max(minLength, piece.least);
  const high = Math.min(maxLength, piece.most, LONGEST_TEXT);
  if (low > high || shared.steps < 0) return undefined;
  const forUsual = { steps: USUAL_STEPS };
  const forExact = { steps: EXACT_STEPS };
  const free = usual(piece, forUsual);
  const wish = Math.min((free.least + free.most) / 2, low + MOST_TRIES / 2);
  const draft =
    free.least >= minLength && free.most <= high
      ? free
      : nearest(wish, low, high, (length) => exact(piece, length, forExact));
  const spent = USUAL_STEPS - forUsual.steps + (EXACT_STEPS - forExact.steps);
  shared.steps -= STEP_COST * spent;
  return draft && draft.least >= minLength ? draft : undefined;
}
