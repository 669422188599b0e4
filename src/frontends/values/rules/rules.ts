import { CREDENTIAL_RULES } from "./credentials.js";
import { FILE_RULES } from "./files.js";
import { INTERNET_RULES } from "./internet.js";
import { LABEL_RULES } from "./labels.js";
import { endingsOf, indexRules, type RuleEntry, type RuleIndex } from "./lookup.js";
import { PEOPLE_RULES } from "./people.js";
import { PLACE_RULES } from "./places.js";
import { QUANTITY_RULES } from "./quantities.js";
import type { NameRule } from "./rule.js";
import { SOFTWARE_RULES } from "./software.js";
import { STATE_RULES } from "./states.js";
import { THING_RULES } from "./things.js";
import { singular, wordsOf } from "./words.js";
import { WRITING_RULES } from "./writing.js";

/** Their order means nothing, and a test refuses rules that tie. */
export const RULES = [
  CREDENTIAL_RULES,
  FILE_RULES,
  INTERNET_RULES,
  LABEL_RULES,
  PEOPLE_RULES,
  PLACE_RULES,
  QUANTITY_RULES,
  SOFTWARE_RULES,
  STATE_RULES,
  THING_RULES,
  WRITING_RULES,
].flat();
const INDEX = indexRules(RULES);

export interface Match {
  readonly rule: NameRule;
  /** The words that tell one person or address of a row from another, as `billing` does. */
  readonly prefix: readonly string[];
}

export interface KnownName {
  readonly words: readonly string[];
  /** Best first. The first that has a value of the field's kind within its bounds gives the value. */
  readonly matches: readonly Match[];
}

interface FoundRule extends RuleEntry {
  /** The place of its ending among the field's, of which the longest comes first. */
  readonly at: number;
}

/**
 * A rule that asks for a neighbour wins, then one that asks for an owner, then the longest ending, and then one that
 * asks for an earlier word. A higher `priority` overrules all that.
 */
function bySpecificity(a: FoundRule, b: FoundRule): number {
  const asking = (condition: keyof NameRule): number => (b.rule[condition] ? 1 : 0) - (a.rule[condition] ? 1 : 0);
  const priority = (b.rule.priority ?? 0) - (a.rule.priority ?? 0);
  return priority || asking("beside") || asking("owners") || a.at - b.at || asking("after");
}

function wordsBefore(words: readonly string[], ending: string, { rule, subject }: RuleEntry): string[] {
  const length = ending.split(/[._]/).length;
  const before = words.slice(0, -length);
  // `customer_name` says whose name it is, but `city_name` does not say whose city.
  return subject && rule.of === "person" ? [...before, subject] : before;
}

/** Gives what the rules know of a name, among the `names` of an owner's fields. */
export function nameReader(
  ownerName: string,
  names: readonly string[],
  index: RuleIndex = INDEX,
): (name: string) => KnownName {
  const ownerWords = wordsOf(singular(ownerName.slice(ownerName.lastIndexOf(".") + 1)));
  const owner = ownerWords.join("_");
  const rowEndings = new Set(names.flatMap((name) => endingsOf(owner, wordsOf(name).join("_"))));
  const idle = new Set(["address", "primary", "user", ...ownerWords]);
  return (fieldName) => {
    const words = wordsOf(fieldName);
    const name = words.join("_");
    const endings = endingsOf(owner, name);
    const matches = endings
      .flatMap((ending, at) => index.get(ending)?.map((entry) => ({ ...entry, at })) ?? [])
      .filter(({ meetsConditions }) => meetsConditions({ owner, name, endings, rowEndings }))
      .sort(bySpecificity)
      .map((found) => ({
        rule: found.rule,
        prefix: wordsBefore(words, endings[found.at], found).filter((word) => !idle.has(word)),
      }));
    return { words, matches };
  };
}
