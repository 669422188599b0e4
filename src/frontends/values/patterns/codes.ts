import { abbreviated, escaped, type Lengths } from "./drafts.js";
import { LETTERS, type PatternOutline, type Piece } from "./pieces.js";

/** Texts of one length that match a pattern, into which a number can be worked. */
export interface TextCode {
  /** The characters that may stand at each place, of one letter case. */
  readonly alphabets: readonly string[];
  /** Whether letters were added at an end that has no anchor. */
  readonly isPadded: boolean;
}

export const USUAL_LENGTH = 10;

const sizeOf = (alphabet: string): number => [...alphabet].length;

export function capacityOf({ alphabets }: TextCode): number {
  return alphabets.reduce((product, alphabet) => product * sizeOf(alphabet), 1);
}

/** One way through a piece: its first branches, with `spare.turns` more turns than it needs in all. */
function alphabetsOf(piece: Piece, spare: { turns: number }): string[] {
  if (piece.kind === "text") return [...piece.text];
  if (piece.kind === "class") return [piece.alphabet];
  if (piece.kind !== "repeat") {
    const parts = piece.kind === "choice" ? piece.parts.slice(0, 1) : piece.parts;
    return parts.flatMap((part) => alphabetsOf(part, spare));
  }
  const alphabets = Array.from({ length: piece.min }, () => alphabetsOf(piece.item, spare)).flat();
  const isVaried = alphabetsOf(piece.item, { turns: 1 }).some((alphabet) => sizeOf(alphabet) > 1);
  for (let turns = piece.min; isVaried && turns < piece.max && spare.turns > 0; turns += 1) {
    spare.turns -= 1;
    alphabets.push(...alphabetsOf(piece.item, spare));
  }
  return alphabets;
}

/** The codes within the lengths: that of the usual length first, and then all from the shortest. */
export function codesOf({ core }: PatternOutline, { minLength, maxLength }: Lengths): TextCode[] {
  const codes: TextCode[] = [];
  for (let turns = 0; turns <= minLength + 2 * USUAL_LENGTH; turns += 1) {
    const spare = { turns };
    const own = alphabetsOf(core.bare, spare);
    const padding = Array<string>(core.hasStart && core.hasEnd ? 0 : spare.turns).fill(LETTERS);
    const alphabets = core.hasEnd ? [...padding, ...own] : [...own, ...padding];
    if (alphabets.length >= minLength && alphabets.length <= maxLength)
      codes.push({ alphabets, isPadded: padding.length > 0 });
  }
  const usual = codes.find(({ alphabets }) => alphabets.length >= USUAL_LENGTH) ?? codes.at(-1);
  return usual ? [usual, ...codes] : [];
}

export function patternOfCode(alphabets: readonly string[]): string {
  const runs: { source: string; count: number }[] = [];
  for (const alphabet of alphabets) {
    const source = sizeOf(alphabet) > 1 ? `[${abbreviated(alphabet)}]` : escaped(alphabet);
    const last = runs.at(-1);
    if (last?.source === source) last.count += 1;
    else runs.push({ source, count: 1 });
  }
  return runs.map(({ source, count }) => (count > 1 ? `${source}{${count}}` : source)).join("");
}
