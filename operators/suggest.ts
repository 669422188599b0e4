import { distance } from "fastest-levenshtein";
import { quoteName } from "./value/describe.js";

const LONGEST_COMPARED = 64;

function simplify(name: string): string {
  return name.toLowerCase().replace(/[-_. ]/g, "");
}

/** Whether two neighbouring letters changed places, which edit distance counts as two edits. */
export function isTransposition(typed: string, name: string): boolean {
  if (typed.length !== name.length || typed === name) return false;
  let at = 0;
  while (typed[at] === name[at]) at += 1;
  return typed[at] === name[at + 1] && typed[at + 1] === name[at] && typed.slice(at + 2) === name.slice(at + 2);
}

/** The name that `typed` most likely stands for, if any is near enough. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined;
  const wanted = simplify(typed);
  let best: string | undefined;
  let fewest = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > 4) continue;
    const candidate = simplify(name);
    const edits = isTransposition(wanted, candidate) ? 0.5 : distance(wanted, candidate);
    if (edits < fewest && edits < wanted.length) [best, fewest] = [name, edits];
  }
  return best;
}

/** The end of a sentence about an unknown name: a suggestion, or else the `advice`. */
export function didYouMean(suggestion: string | undefined, advice = ""): string {
  if (suggestion !== undefined) return `: did you mean ${quoteName(suggestion)}?`;
  return advice === "" ? "." : `. ${advice}`;
}
