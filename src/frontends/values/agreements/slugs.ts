import type { Json } from "../../../../operators/value/json.js";
import type { Field, Values } from "../field.js";
import { oneOf } from "../options.js";
import { type SharedRow, tie } from "../row.js";
import type { DrawnText, TextSource } from "../rules/rule.js";
import { LONE_TITLE } from "../rules/writing.js";
import { fitText, isDrawn } from "../text/fit.js";

/** A letter of some scripts is spelt with this many. */
const LONGEST_SPELLING = 5;

function drawnFrom(source: TextSource): DrawnText {
  if (isDrawn(source)) return source;
  const lengths = source.map(({ length }) => length);
  const { value, variety } = oneOf(source);
  return { value, variety, shortest: Math.min(...lengths), longest: Math.max(...lengths), separator: " " };
}

/** The field that the row's slug is made from. */
export function sluggedField(row: SharedRow): string | undefined {
  const fields = [...row.fields];
  if (!fields.some(([, { matches }]) => matches.some(({ rule }) => rule.isSlug))) return undefined;
  const named = (word: string): string | undefined => fields.find(([, { words }]) => words.join() === word)?.[0];
  return named("title") ?? named("name");
}

/** The title or name that the slug shares, which is bound once `read` is called. */
export function sharedTitle(row: SharedRow): { source: DrawnText; read: () => DrawnText } | undefined {
  const name = sluggedField(row);
  const match = name === undefined ? undefined : row.read(name).matches.find(({ rule }) => rule.text);
  if (!match?.rule.text) return undefined;
  const source = drawnFrom(match.rule.text[0]);
  const value = (): Json => ({ var: row.bind("title", "heading", tie(row, match, source.value)) });
  return { source, read: () => ({ ...source, value: value(), numbered: undefined }) };
}

export function fitSlug(row: SharedRow, field: Field): Values | undefined {
  const slugOf = (title: DrawnText): DrawnText => ({
    value: { "str.slug": [title.value] },
    shortest: title.shortest > 1 ? 1 : 0,
    longest: title.longest * LONGEST_SPELLING,
    cutTo: 8,
    // A slug may be cut shorter than its title may.
    variety: Math.ceil(title.variety / 10),
    separator: "-",
  });
  const source = slugOf(sharedTitle(row)?.read() ?? LONE_TITLE);
  const fitted = fitText(source, field);
  if (!fitted || source.longest <= (field.maxLength ?? Infinity)) return fitted;
  // A cut may leave a hyphen at the end, which a second pass drops, unless the length depends on it.
  const tidy = (value: Json): Json => ((field.minLength ?? 0) > 1 ? value : { "str.slug": [value] });
  return {
    ...fitted,
    value: tidy(fitted.value),
    numbered(number, most) {
      const value = fitted.numbered?.(number, most);
      return value === undefined ? undefined : tidy(value);
    },
  };
}
