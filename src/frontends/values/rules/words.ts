import { VOCABULARY } from "./vocabulary.js";

/** Endings that are a word of their own, whatever comes before them. */
const ENDING =
  /^(.{4,}?)(name|code|number|type|price|cost|url|flag|qty|amount|description|summary|token|date|level|hours|reason|status)$/;
const LONGEST_WORD = 20;

function takeApart(text: string): string[] {
  if (VOCABULARY.has(text)) return [text];
  // The fewest words that make up each beginning.
  const best: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= text.length; end++) {
    for (let start = Math.max(0, end - LONGEST_WORD); start < end; start++) {
      const before = best[start];
      if (!before || before.length + 1 >= (best[end]?.length ?? Infinity)) continue;
      const word = text.slice(start, end);
      const isPlural = end === text.length && VOCABULARY.has(word.replace(/s$/, ""));
      if (VOCABULARY.has(word) || isPlural) best[end] = [...before, word];
    }
  }
  return best[text.length] ?? ENDING.exec(text)?.slice(1).flatMap(takeApart) ?? [text];
}

/** The lower-case words of a name in any style: `first_name`, `firstName` or `FIRSTNAME`. */
export function wordsOf(name: string): string[] {
  const parts = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? [];
  return parts.flatMap((part) => takeApart(part.toLowerCase()));
}

export function singular(name: string): string {
  return name
    .replace(/people$/i, "person")
    .replace(/(?<!mov|cook|ser)ies$/i, "y")
    .replace(/(?<=ss|ch|sh|x|tus)es$|(?<![su])s$/i, "");
}
