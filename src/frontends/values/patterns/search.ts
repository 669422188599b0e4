import { fake } from "../expressions.js";
import type { Scalar } from "../../json-schema/scalars.js";
import { type Draft, draftOf, type Lengths } from "./drafts.js";
import { joinsOf, type Outline, outlineOf } from "./pieces.js";
import { listed, MOST_OPTIONS, SAMPLES } from "../hints.js";
import type { Trials } from "../trials.js";

/** All that a string must meet. */
export interface TextNeeds extends Lengths {
  readonly isValid: (text: string) => boolean;
  /** Whether an expression can test as much as `isValid` does, which it tells by a valid text. */
  readonly isTestable: (text: string) => boolean;
}

const MORE_SAMPLES = 200;
const MOST_SPLICES = 1000;
const LONGEST_TRIED = 2000;
const MOST_LOOKAHEADS = 6;
/** `regex` refuses a pattern that is much longer, or has many more classes. */
const LONGEST_SOURCE = 50_000;
const MOST_CLASSES = 90;
const ANY_LENGTH: Lengths = { minLength: 0, maxLength: 200 };

function isDrawable({ source }: Draft): boolean {
  const classes = new Set(source.match(/\[[^\]]*/g));
  return source.length <= LONGEST_SOURCE && source.isWellFormed() && classes.size <= MOST_CLASSES;
}

function draftsOf({ pieces }: Pick<Outline, "pieces">, lengths: Lengths, trials: Trials): Draft[] {
  return pieces.flatMap((piece) => draftOf(piece, lengths, trials.budget) ?? []).filter(isDrawable);
}

function drawn({ source, variety }: Draft, isSure: boolean): Scalar {
  // As in datafake, a pattern in parentheses may be read as a list of plain texts.
  const pattern = source.startsWith("(") && source.endsWith(")") ? `^${source}$` : source;
  return { value: /[\\[(?{]/.test(source) ? fake("regex", pattern) : source, variety, isSure };
}

/** Text that matches by construction, which a pattern with lookarounds or inner anchors does not allow. */
export function constructed(pattern: string, lengths: Lengths, trials: Trials): Scalar | undefined {
  const tree = trials.tree(pattern);
  const outline = tree && outlineOf(tree, "plain");
  const draft = outline?.isSure ? draftsOf(outline, lengths, trials).at(0) : undefined;
  return draft && drawn(draft, true);
}

/** Text with a piece for each of several patterns, as the rules for a password need, if most of it is valid. */
export function combined(patterns: readonly string[], needs: TextNeeds, trials: Trials): Scalar | undefined {
  if (patterns.length < 2 || needs.minLength > LONGEST_TRIED) return undefined;
  const own = patterns.flatMap((pattern) => trials.tree(pattern) ?? []).map((tree) => outlineOf(tree, "plain"));
  const lookaheads = own.flatMap((outline) => outline.lookaheads).slice(0, MOST_LOOKAHEADS);
  const pieces = joinsOf([...own, ...lookaheads.map((node) => outlineOf(node, "plain"))]);
  for (const piece of pieces) {
    const [draft] = draftsOf({ pieces: [piece] }, needs, trials);
    if (!draft || draft.most > LONGEST_TRIED) continue;
    const valid = (trials.sample(["regex", draft.source], SAMPLES) as string[]).filter(needs.isValid);
    if (valid.length < SAMPLES / 3) continue;
    return needs.isTestable(valid[0])
      ? drawn({ ...draft, variety: Math.ceil(draft.variety / 3) }, false)
      : listed(valid);
  }
  return undefined;
}

/** Valid texts that are made of the start of one text and the end of another, as `^a` and `z$` need together. */
function spliced(pools: readonly (readonly string[])[], { isValid }: TextNeeds): string[] {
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
  needs: TextNeeds,
  trials: Trials,
): Scalar | undefined {
  if (needs.minLength > LONGEST_TRIED) return undefined;
  const trees = patterns.flatMap((pattern) => trials.tree(pattern) ?? []);
  const textsOf = ({ source, most }: Draft, count: number): string[] =>
    most > LONGEST_TRIED ? [] : (trials.sample(["regex", source], count) as string[]);
  const pools = [others];
  const found: string[] = [];
  for (const style of ["plain", "rich", "single"] as const) {
    const own = trees.map((tree) => outlineOf(tree, style));
    const lookaheads = own.flatMap((outline) => outline.lookaheads).slice(0, MOST_LOOKAHEADS);
    for (const outline of [...own, ...lookaheads.map((node) => outlineOf(node, style))]) {
      // Longer texts are likelier to have all that lookaheads ask for.
      const minLength = Math.max(needs.minLength, Math.min(needs.maxLength, 12));
      const longer = style === "rich" ? draftsOf(outline, { ...needs, minLength }, trials) : [];
      for (const draft of [...draftsOf(outline, needs, trials), ...longer]) {
        const valid = textsOf(draft, SAMPLES).filter(needs.isValid);
        if (valid.length >= SAMPLES / 2 && needs.isTestable(valid[0]))
          return drawn({ ...draft, variety: Math.ceil(draft.variety / 3) }, false);
        found.push(...(valid.length > 0 || style === "rich" ? textsOf(draft, MORE_SAMPLES).filter(needs.isValid) : []));
        if (new Set(found).size >= MOST_OPTIONS / 2) return listed(found);
      }
      if (style === "plain") pools.push(draftsOf(outline, ANY_LENGTH, trials).flatMap((one) => textsOf(one, 4)));
    }
    if (style === "plain" && found.length === 0)
      found.push(
        ...spliced(
          pools.filter(({ length }) => length > 0),
          needs,
        ),
      );
    if (found.length > 0 && style === "plain" && new Set(found).size > 1) break;
  }
  return listed(found);
}
