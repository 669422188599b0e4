const POSIX_CLASSES = new Map(
  Object.entries({
    alpha: "A-Za-z",
    digit: "0-9",
    alnum: "A-Za-z0-9",
    upper: "A-Z",
    lower: "a-z",
    xdigit: "0-9A-Fa-f",
    word: "\\w",
    space: "\\s",
    blank: " \\t",
    punct: "!-/:-@\\[-`{-~",
    graph: "!-~",
    print: " -~",
    cntrl: "\\x00-\\x1f\\x7f",
    ascii: "\\x00-\\x7f",
  }),
);
const REGEX_PIECES = /\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]])*\]|\\[^]|\{\d+,?\d*\}|[^]/gu;
const GLOB_PIECES = /\[\^?\]?[^\]]*\]|[^]/gu;
const GLOB_WILDCARDS = new Map(Object.entries({ "*": ".*", "?": "." }));
const LIKE_WILDCARDS = new Map(Object.entries({ "%": ".*", _: "." }));
/** One character of a set, as a whole pattern writes it. */
export const ONE_CHARACTER = /\[(?:\\.|[^\]\\])+\]|\\[^bB]|[^\\[\]()|^$]/.source;

/** Which letters also match in their other case. Text that is drawn reads better with its `literals` as written. */
export type Folding = "none" | "classes" | "literals";

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const swapCase = (text: string): string => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());

function plain(character: string, folding: Folding): string {
  return folding === "literals" && /[a-z]/i.test(character)
    ? `[${character}${swapCase(character)}]`
    : escaped(character);
}

/** A POSIX class, an escape or a bracket within a class, as JavaScript writes it there. */
function classMember(member: string): string {
  // An unknown class becomes an escape that no pattern may hold.
  if (member.startsWith("[:")) return POSIX_CLASSES.get(member.slice(2, -2)) ?? "\\q";
  if (member.length === 1) return `\\${member}`;
  const needsBackslash = /[a-zA-Z\d\\\]^[-]/.test(member[1]);
  return needsBackslash ? member : member[1];
}

function characterClass(piece: string, folding: Folding, hasEscapes: boolean): string {
  const negation = piece[1] === "^" ? "^" : "";
  const members = piece
    .slice(1 + negation.length, -1)
    .replace(hasEscapes ? /\[:\w+:\]|\\[^]|[[\]]/g : /[\\[\]]/g, classMember)
    .replace(/(\\[dws])-/g, "$1\\-");
  const letters: string[] = members.replace(/\\(x..|.)/g, "").match(/[a-z]-[a-z]|[A-Z]-[A-Z]|[a-zA-Z]/g) ?? [];
  const others = folding === "none" ? [] : letters.map(swapCase).filter((other) => !letters.includes(other));
  return `[${negation}${others.join("")}${others.length > 0 ? members.replace(/^-/, "\\-") : members}]`;
}

function regexPiece(piece: string, folding: Folding): string {
  if (piece.length > 1 && piece[0] === "[") return characterClass(piece, folding, true);
  if (piece === "\\A" || piece === "\\Z") return piece === "\\A" ? "^" : "$";
  if (piece[0] === "\\") return /[a-zA-Z\d]/.test(piece[1]) ? piece : escaped(piece.slice(1));
  return /^[a-zA-Z{}\]]$/.test(piece) ? plain(piece, folding) : piece;
}

function wholeText(pieces: string[]): string {
  if (pieces.includes("|")) return `^(?:${pieces.join("")})$`;
  const hasOpenStart = pieces[0] === ".*";
  const hasOpenEnd = pieces.length > 1 && pieces.at(-1) === ".*";
  const middle = pieces.slice(hasOpenStart ? 1 : 0, hasOpenEnd ? -1 : undefined).join("");
  return `${hasOpenStart ? "" : "^"}${middle}${hasOpenEnd ? "" : "$"}`;
}

function piecesOf(op: string, text: string): string[] {
  if (op === "glob") return text.match(GLOB_PIECES) ?? [];
  return op === "similar" ? (text.match(REGEX_PIECES) ?? []) : [...text];
}

function asRegex(op: string, text: string, escape: string, folding: Folding): string {
  if (op === "~" || op === "~*") return text.replace(REGEX_PIECES, (piece) => regexPiece(piece, folding));
  const wildcards = op === "glob" ? GLOB_WILDCARDS : LIKE_WILDCARDS;
  const written = piecesOf(op, text).values();
  const pieces: string[] = [];
  for (const piece of written) {
    if (op !== "glob" && piece === escape) pieces.push(plain(written.next().value ?? "", folding));
    else if (wildcards.has(piece)) pieces.push(wildcards.get(piece) as string);
    else if (op === "similar" && !".^$".includes(piece)) pieces.push(regexPiece(piece, folding));
    else pieces.push(/^\[./s.test(piece) ? characterClass(piece, folding, false) : plain(piece, folding));
  }
  return wholeText(pieces);
}

/** The pattern of a `~`, `like`, `similar` or `glob`, if `str.matches` and the type `regex` both take it. */
export function patternOf(op: string, text: string, escape: string, folding: Folding): string | undefined {
  const pattern = asRegex(op, text, escape, folding);
  // `\b` is a backspace to PostgreSQL, and nothing is drawn for a lookaround or a back-reference.
  if (/\\[bB1-9]|\(\?<?[=!]/.test(pattern.replaceAll("\\\\", ""))) return undefined;
  try {
    new RegExp(pattern, "u");
    return pattern;
  } catch {
    return undefined;
  }
}

/** For a pattern that finds one character, that of the texts in which it finds none. */
export function complementOf(pattern: string): string | undefined {
  if (pattern === "." || !new RegExp(`^(?:${ONE_CHARACTER})$`).test(pattern)) return undefined;
  const members = pattern[0] === "[" ? pattern.slice(1, -1) : pattern;
  return members[0] === "^" ? `^[${members.slice(1).replace(/^\^/, "\\^")}]+$` : `^[^${members}]+$`;
}
