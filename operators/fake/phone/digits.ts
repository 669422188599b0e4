import type { Stream } from "../../random/stream.js";

/** The digits that may stand at each place of a number. */
type Template = readonly string[];

const DIGITS = "0123456789";

/** libphonenumber's patterns are made of digits, classes, groups, alternatives and counts. */
const TOKEN = /\\d|\[.*?\]|\(\?:|\{.*?\}|./g;

/** The templates of at most `longest` digits that a pattern stands for. */
function templatesOf(pattern: string, longest: number): Template[] {
  const tokens = pattern.match(TOKEN) ?? [];
  let at = 0;

  const join = (heads: Template[], tails: Template[]): Template[] =>
    heads.flatMap((head) =>
      tails.filter((tail) => head.length + tail.length <= longest).map((tail) => head.concat(tail)),
    );

  function readAtom(): Template[] {
    const token = tokens[at++];
    if (token === "(?:") return readAlternatives();
    return [[(DIGITS.match(new RegExp(token, "g")) ?? []).join("")]];
  }

  function readRepeated(): Template[] {
    const atom = readAtom();
    if (!/^[?{]/.test(tokens[at] ?? "")) return atom;
    const [min, max = min] = tokens[at++].match(/\d+/g)?.map(Number) ?? [0, 1];
    const powers: Template[][] = [[[]]];
    while (powers.length <= max) powers.push(join(powers[powers.length - 1], atom));
    return powers.slice(min).flat();
  }

  /** Up to and including the closing parenthesis. */
  function readAlternatives(): Template[] {
    const found: Template[] = [];
    do {
      let sequence: Template[] = [[]];
      while (at < tokens.length && tokens[at] !== "|" && tokens[at] !== ")") sequence = join(sequence, readRepeated());
      found.push(...sequence);
    } while (tokens[at++] === "|");
    return found;
  }

  return readAlternatives();
}

/** Draws evenly from all the numbers of this length that match the pattern, which makes repeats as rare as can be. */
export function matchingDigits(pattern: string, length: number): { count: number; draw: (stream: Stream) => string } {
  const templates = templatesOf(pattern, length).filter((template) => template.length === length);
  let count = 0;
  const ends = templates.map((template) => (count += template.reduce((product, digits) => product * digits.length, 1)));
  const codes = Array<number>(length).fill(0);
  return {
    count,
    draw(stream) {
      let rank = stream.below(count);
      let low = 0;
      for (let high = ends.length - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (rank < ends[middle]) high = middle;
        else low = middle + 1;
      }
      for (let at = 0; at < length; at += 1) {
        const digits = templates[low][at];
        const rest = Math.floor(rank / digits.length);
        codes[at] = digits.charCodeAt(rank - rest * digits.length);
        rank = rest;
      }
      return String.fromCharCode(...codes);
    },
  };
}
