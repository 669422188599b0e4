// Every list in this folder is seeded output: adding, removing or moving an entry changes what a seed gives.
import { pick } from "../../random/distributions.js";
import type { Stream } from "../../random/stream.js";

function variantsOf(line: string): string[] {
  const found = /\{([^{}]*)\}/.exec(line);
  if (!found) return [line];
  return found[1].split("|").flatMap((option) => variantsOf(line.replace(found[0], () => option)));
}

export const trimmedLines = (block: string): string[] => block.trim().split(/\s*\n\s*/);

/** Draws one of the lines, evenly, and then one option of each `{this|that}` in it. */
export function wording(block: string): (stream: Stream) => string {
  const lines = trimmedLines(block).map(variantsOf);
  return (stream) => pick(stream, pick(stream, lines));
}

/** Puts the subject in place of each `%`, and a capital at the start. */
export function about(subject: string, line: string): string {
  const text = line.replaceAll("%", subject);
  return text[0].toUpperCase() + text.slice(1);
}

/** The text, followed three times in four by another sentence. */
export function perhapsWith(stream: Stream, text: string, more: (stream: Stream) => string): string {
  return stream.below(4) === 0 ? text : `${text} ${more(stream)}`;
}
