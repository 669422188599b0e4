import type { Run } from "../run.js";

/** Up to this length of needle, searching text is linear. */
const SHORT_NEEDLE = 250;

export function chargeSearch(run: Run, text: string, needle: string): void {
  run.scan(text.length * Math.min(needle.length + 1, 16) * Math.ceil(needle.length / SHORT_NEEDLE));
}

/** The pieces between separators, or for an empty separator the code points. It stops where the limits do. */
export function splitText(run: Run, text: string, separator: string): string[] {
  if (separator === "") {
    run.spendValues(text.length);
    return Array.from(text);
  }
  chargeSearch(run, text, separator);
  const pieces = text.split(separator, Math.min(run.valuesLeft + 1, 2 ** 32 - 1));
  run.spendValues(pieces.length);
  return pieces;
}
