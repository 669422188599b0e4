// Text for patterns that a validator follows. Where none matches by construction, drafts are tried out.
import { fake } from "../expressions.js";
import type { Values } from "../field.js";
import { oneOfFirst, MOST_OPTIONS } from "../options.js";
import { SAMPLES, type Trials } from "../trials.js";
import { type PatternDraft, draftOf, type Lengths } from "./drafts.js";
import { joinsOf, type PatternOutline, outlineOf, type Piece, type Style } from "./pieces.js";

/** A field of text, with its constraints as tests. */
export interface TextTests extends Lengths {
  readonly isValid: (text: string) => boolean;
  /** Whether an expression can test as much as `isValid` does, which it tells by a valid text. */
  readonly isTestable: (text: string) => boolean;
}

const MORE_SAMPLES = 200;
const MOST_SPLICES = 1000;
const LONGEST_TRIED = 2000;
const MOST_LOOKAHEADS = 6;
/** Longer texts are likelier to have all that lookaheads ask for. */
const ROOMY_LENGTH = 12;
/** `regex` refuses a pattern that is much longer, or has many more classes. */
const LONGEST_SOURCE = 50_000;
const MOST_CLASSES = 90;
const ANY_LENGTH: Lengths = { minLength: 0, maxLength: 200 };

function isDrawable({ source }: PatternDraft): boolean {
  const classes = new Set(source.match(/\[[^\]]*/g));
  return source.length <= LONGEST_SOURCE && source.isWellFormed() && classes.size <= MOST_CLASSES;
}

export function draftsOf(pieces: readonly Piece[], lengths: Lengths, trials: Trials): PatternDraft[] {
  return pieces.flatMap((piece) => draftOf(piece, lengths, trials.budget) ?? []).filter(isDrawable);
}

export function drawn({ source, variety }: PatternDraft): Values {
  // As in datafake, a pattern in parentheses may be read as a list of plain texts.
  const pattern = source.startsWith("(") && source.endsWith(")") ? `^${source}$` : source;
  return { value: /[\\[(?{]/.test(source) ? fake("regex", pattern) : source, variety };
}

/** For a draft of which a third or more of the texts are valid. */
function partlyValid(draft: PatternDraft): Values {
  return { ...drawn(draft), variety: Math.ceil(draft.variety / 3), needsValidation: true };
}

function samplesOf({ source, most }: PatternDraft, count: number, trials: Trials): readonly string[] {
  return most > LONGEST_TRIED ? [] : (trials.sample(["regex", source], count) as string[]);
}

/** Those of the patterns, and then those of their lookaheads. */
function outlinesOf(patterns: readonly string[], style: Style, trials: Trials): PatternOutline[] {
  const own = patterns.flatMap((pattern) => trials.tree(pattern) ?? []).map((tree) => outlineOf(tree, style));
  const lookaheads = own.flatMap((outline) => outline.lookaheads).slice(0, MOST_LOOKAHEADS);
  return [...own, ...lookaheads.map((node) => outlineOf(node, style))];
}

/** Text that matches by construction, which a pattern with lookarounds or inner anchors does not allow. */
export function constructed(pattern: string, lengths: Lengths, trials: Trials): Values | undefined {
  const tree = trials.tree(pattern);
  const outline = tree && outlineOf(tree, "plain");
  const draft = outline?.isSure ? draftsOf(outline.pieces, lengths, trials).at(0) : undefined;
  return draft && drawn(draft);
}

/** Text with a piece for each of several patterns, as the rules for a password need, if most of it is valid. */
export function combined(patterns: readonly string[], tests: TextTests, trials: Trials): Values | undefined {
  if (patterns.length < 2 || tests.minLength > LONGEST_TRIED) return undefined;
  for (const piece of joinsOf(outlinesOf(patterns, "plain", trials))) {
    const [draft] = draftsOf([piece], tests, trials);
    const valid = draft ? samplesOf(draft, SAMPLES, trials).filter(tests.isValid) : [];
    if (valid.length >= SAMPLES / 3) return tests.isTestable(valid[0]) ? partlyValid(draft) : oneOfFirst(valid);
  }
  return undefined;
}

/** Valid texts that are made of the start of one text and the end of another, as `^a` and `z$` need together. */
function spliced(given: readonly (readonly string[])[], { isValid }: TextTests): string[] {
  const pools = given.filter(({ length }) => length > 0);
  const found = new Set<string>();
  const pairs = pools.flatMap((heads) => pools.flatMap((tails) => (heads === tails ? [] : [[heads, tails]])));
  for (let turn = 0; pairs.length > 0 && turn < MOST_SPLICES && found.size < MOST_OPTIONS; turn++) {
    const round = Math.floor(turn / pairs.length);
    const [head, tail] = pairs[turn % pairs.length].map((texts) => texts[round % texts.length]);
    const cut = Math.floor(round / 4);
    const text = [
      head.slice(0, head.length - (cut % (head.length + 1))) + tail,
      head + tail.slice(cut % (tail.length + 1)),
      head + tail.slice(head.length),
      head.slice(0, Math.max(0, head.length - tail.length)) + tail,
    ][round % 4];
    if (text.isWellFormed() && isValid(text)) found.add(text);
  }
  return [...found];
}

/**
 * Tries out texts of each pattern. The result is a pattern of which most texts are valid, or else a list of the valid
 * texts that were found. `others` are texts to take parts from.
 */
export function searched(
  patterns: readonly string[],
  others: readonly string[],
  tests: TextTests,
  trials: Trials,
): Values | undefined {
  const { minLength, maxLength, isValid, isTestable } = tests;
  if (minLength > LONGEST_TRIED) return undefined;
  const roomy = { minLength: Math.max(minLength, Math.min(maxLength, ROOMY_LENGTH)), maxLength };
  const pools = [others];
  const found: string[] = [];
  for (const style of ["plain", "rich", "single"] as const) {
    for (const { pieces } of outlinesOf(patterns, style, trials)) {
      const longer = style === "rich" ? draftsOf(pieces, roomy, trials) : [];
      for (const draft of [...draftsOf(pieces, tests, trials), ...longer]) {
        const valid = samplesOf(draft, SAMPLES, trials).filter(isValid);
        if (valid.length >= SAMPLES / 2 && isTestable(valid[0])) return partlyValid(draft);
        if (valid.length > 0 || style === "rich") found.push(...samplesOf(draft, MORE_SAMPLES, trials).filter(isValid));
        if (new Set(found).size >= MOST_OPTIONS / 2) return oneOfFirst(found);
      }
      if (style === "plain")
        pools.push(draftsOf(pieces, ANY_LENGTH, trials).flatMap((draft) => samplesOf(draft, 4, trials)));
    }
    if (style !== "plain") continue;
    if (found.length === 0) found.push(...spliced(pools, tests));
    if (new Set(found).size > 1) break;
  }
  return oneOfFirst(found);
}
