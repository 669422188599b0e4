import { singular, wordSplitter } from "./words.js";
import { INTERNET_RULES } from "./internet.js";
import { PEOPLE_RULES } from "./people.js";
import { PLACE_RULES } from "./places.js";
import { QUANTITY_RULES } from "./quantities.js";
import type { Rule } from "./rule.js";
import { FLAG_RULES, MOMENT_RULES } from "./states.js";
import { THING_RULES } from "./things.js";

/** The first rule that knows a field's name, and has a value of its kind within its bounds, gives the value. */
export const RULES: readonly Rule[] = [
  ...FLAG_RULES,
  ...PEOPLE_RULES,
  ...INTERNET_RULES,
  ...PLACE_RULES,
  ...QUANTITY_RULES,
  ...THING_RULES,
  ...MOMENT_RULES,
];

export interface Match {
  readonly rule: Rule;
  /** The words that tell one person or address of a row from another, as `billing` does. */
  readonly prefix: readonly string[];
}

export interface KnownName {
  readonly words: readonly string[];
  readonly matches: readonly Match[];
}

function matcher(pattern: string): RegExp {
  return new RegExp(`(?:(?<![a-z0-9])|(?=:))(?:${pattern.replaceAll(" ", "[:_]")})s?$`);
}

const MATCHERS = RULES.map((rule) => ({
  rule,
  names: matcher(rule.names),
  beside: rule.beside && matcher(rule.beside),
}));
const wordsOf = wordSplitter(RULES.map(({ names }) => names).join(" "));

/** Gives what the rules know of a name, among the `names` of an owner's fields. */
export function nameReader(owner: string, names: readonly string[]): (name: string) => KnownName {
  const ownerWords = wordsOf(singular(owner.slice(owner.lastIndexOf(".") + 1)));
  const head = `${ownerWords.join("_")}:`;
  const subjects = names.map((name) => head + wordsOf(name).join("_"));
  const usable = MATCHERS.filter(({ beside }) => !beside || subjects.some((subject) => beside.test(subject)));
  const idle = new Set(["", "address", "primary", "user", ...ownerWords]);
  return (name) => {
    const words = wordsOf(name);
    const subject = head + words.join("_");
    const matches = usable.flatMap(({ rule, names }) => {
      const found = names.exec(subject);
      if (!found) return [];
      return {
        rule,
        prefix: subject
          .slice(head.length, found.index)
          .split("_")
          .filter((word) => !idle.has(word)),
      };
    });
    return { words, matches };
  };
}
