// Fields are looked up by how their path ends. The path of a sales order's `unitPrice` is `sales_order.unit_price`.
import type { NameEndings, NameRule, PhraseList } from "./rule.js";
import { wordsOf } from "./words.js";

/** The end of a path, and the subject that it starts with, if a rule gave one. */
interface PathEnding {
  readonly text: string;
  readonly subject?: string;
}

/** A field as conditions see it. Its owner and its name are in snake case. */
export interface FieldPath {
  readonly owner: string;
  readonly name: string;
  /** Longest first. */
  readonly endings: readonly string[];
  /** Those of all the fields of its row. */
  readonly rowEndings: ReadonlySet<string>;
}

export interface RuleEntry {
  readonly rule: NameRule;
  readonly subject?: string;
  readonly meetsConditions: (field: FieldPath) => boolean;
}

/** The rules for each ending. Those that take any name stand under the empty one. */
export type RuleIndex = ReadonlyMap<string, readonly RuleEntry[]>;

/** Many rules share their phrases, and splitting them is most of the time that the index takes. */
const splitPhrases = new Map<string, string>();

/** Phrases are split as names are, so a rule may say `sha256` or `sha_256`. */
function phrasesIn(list?: PhraseList): string[] {
  return (list?.split(/,\s*/) ?? []).map((phrase) => {
    const split = splitPhrases.get(phrase) ?? wordsOf(phrase).join("_");
    splitPhrases.set(phrase, split);
    return split;
  });
}

function attributesOf(subjects?: PhraseList, attributes?: PhraseList): PathEnding[] {
  const tails = phrasesIn(attributes);
  const endings: PathEnding[] = [];
  for (const subject of phrasesIn(subjects)) {
    for (const tail of tails)
      endings.push({ text: `${subject}_${tail}`, subject }, { text: `${subject}.${tail}`, subject });
  }
  return endings;
}

export function endingsFor({ names, suffixes, wholeNames, subjects, attributes, things }: NameEndings): PathEnding[] {
  const tails = ["", ...phrasesIn(suffixes).map((suffix) => `_${suffix}`)];
  const texts = [
    ...phrasesIn(names).flatMap((name) => tails.map((tail) => name + tail)),
    ...phrasesIn(wholeNames).map((name) => `.${name}`),
    ...phrasesIn(things),
  ];
  return [...texts.map((text) => ({ text })), ...attributesOf(subjects, attributes), ...attributesOf(things, "name")];
}

/** From each word on, and from the dot, down to the empty ending. A plural is followed by its singular. */
export function endingsOf(owner: string, name: string): string[] {
  const path = `${owner}.${name}`;
  const endings = [...path.matchAll(/\.|[^._]+/g)].map(({ index }) => path.slice(index));
  const isPlural = (ending: string): boolean => ending.endsWith("s") && ending !== "s";
  return [...endings.flatMap((ending) => (isPlural(ending) ? [ending, ending.slice(0, -1)] : ending)), ""];
}

function conditionsOf(rule: NameRule): RuleEntry["meetsConditions"] {
  const owners = phrasesIn(rule.owners);
  const beside = endingsFor(rule.beside ?? {});
  const except = endingsFor(rule.except ?? {});
  const startsWith = phrasesIn(rule.startsWith);
  const after = phrasesIn(rule.after);
  const contains = phrasesIn(rule.contains);
  const allows = <Item>(list: Item[], test: (item: Item) => boolean): boolean => list.length === 0 || list.some(test);
  return ({ owner, name, endings, rowEndings }) =>
    allows(owners, (phrase) => `_${owner}`.endsWith(`_${phrase}`)) &&
    allows(beside, ({ text }) => rowEndings.has(text)) &&
    allows(startsWith, (phrase) => name.startsWith(`${phrase}_`)) &&
    allows(after, (phrase) => `_${name}`.includes(`_${phrase}_`)) &&
    allows(contains, (phrase) => `_${name}`.includes(`_${phrase}_`) || endings.includes(phrase)) &&
    !except.some(({ text }) => endings.includes(text));
}

export function indexRules(rules: readonly NameRule[]): RuleIndex {
  const index = new Map<string, RuleEntry[]>();
  for (const written of rules) {
    const { number, decimals } = written;
    const rule: NameRule = number && decimals ? { ...written, number: [number[0], number[1], decimals] } : written;
    const meetsConditions = conditionsOf(rule);
    const endings = endingsFor(rule);
    if (endings.length === 0) endings.push({ text: "" });
    for (const { text, subject } of endings) {
      const entries = index.get(text) ?? [];
      entries.push({ rule, subject, meetsConditions });
      index.set(text, entries);
    }
  }
  return index;
}
