/** Words that are run together with those of the rules, and words that must not be taken apart. */
const OTHER_WORDS = `actual average base carrier change detail goods header history list measure order point primary
  purchase rejected received sales sell standard sub territory unit work update candidate capacity notable min max large scheduled operation vacation leave`;

/** Endings that are a word of their own, whatever comes before them. */
const ENDING =
  /^(.{4,}?)(name|code|number|type|price|cost|url|flag|qty|amount|description|summary|token|date|level|hours|reason|status)$/;

/** Gives the lower-case words of a name in any style. `known` text has the words by which `firstname` is taken apart. */
export function wordSplitter(known: string): (name: string) => string[] {
  const vocabulary = new Set(`${known} ${OTHER_WORDS}`.match(/[a-z]{3,}|\b(id|to|of)\b/g));

  function takeApart(word: string): string[] {
    // The fewest words that make up each beginning.
    const best: (string[] | undefined)[] = [[]];
    for (let end = 1; end <= word.length; end++) {
      for (let start = Math.max(0, end - 20); start < end; start++) {
        const [before, last] = [best[start], word.slice(start, end)];
        const isWord = vocabulary.has(last) || (end === word.length && vocabulary.has(last.replace(/s$/, "")));
        if (before && isWord && before.length + 1 < (best[end]?.length ?? Infinity)) best[end] = [...before, last];
      }
    }
    return best[word.length] ?? ENDING.exec(word)?.slice(1).flatMap(takeApart) ?? [word];
  }

  return (name) =>
    (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).flatMap((word) => takeApart(word.toLowerCase()));
}

export function singular(name: string): string {
  return name
    .replace(/people$/i, "person")
    .replace(/(?<!mov|cook|ser)ies$/i, "y")
    .replace(/(?<=ss|ch|sh|x|tus)es$|(?<![su])s$/i, "");
}
