import { type PackedTable, packTable } from "../../text/tables.js";
import { transliterate } from "../../text/transliterate.js";
import { definition, type Locale, perLocale } from "../locale/locale.js";
import { patternsAt, type Weighted } from "../locale/patterns.js";
import type { Naming, Sex } from "./naming.js";

export interface NameList {
  readonly texts: readonly string[];
  readonly packed: PackedTable;
  /** In the letters a to z. */
  readonly latin: PackedTable;
}

/** All that the names of one sex are drawn from. */
export interface NameTable {
  readonly sex: Sex;
  readonly firstNames: NameList;
  readonly lastNames: NameList;
  /** One for each share of the last names: what joins a second name to the first, or nothing for a single one. */
  readonly joints: readonly (string | undefined)[];
  readonly isLastNameFirst: boolean;
  readonly space: string;
}

const TOKEN = /\{\{(.*?)\}\}/;

function spelled(texts: readonly string[], { spell = (text) => text }: Naming): NameList {
  const names = [...new Set(texts.map((text) => text.trim()))]
    .map((text) => ({ text, latin: transliterate(spell(text)).replace(/[ -]/g, "") }))
    .filter(({ latin }) => /^[a-z]{2,20}$/.test(latin));
  const kept = names.map(({ text }) => text);
  return { texts: kept, packed: packTable(kept), latin: packTable(names.map(({ latin }) => latin)) };
}

function tableOf(locale: Locale, sex: Sex): NameTable {
  const naming: Naming = locale.naming ?? {};
  // The names that faker gives to both sexes are left out, since many fit only one.
  const firstNames = naming.firstNames?.[sex] ?? (definition(locale, `person.first_name.${sex}`) as string[]);
  const patterns = patternsAt(locale, "person.last_name_pattern", sex) as Weighted[];
  const orders = (definition(locale, "person.name") as Weighted[]).map(({ value }) => value);
  return {
    sex,
    firstNames: spelled(firstNames, naming),
    lastNames: spelled(patternsAt(locale, patterns[0].value.split(TOKEN)[1], sex) as string[], naming),
    joints: patterns.flatMap(({ value, weight }) =>
      Array<string | undefined>(weight).fill(value.split(TOKEN)[2] || undefined),
    ),
    isLastNameFirst:
      naming.isLastNameFirst ?? orders.every((order) => order.indexOf("lastName") < order.indexOf("firstName")),
    space: orders.join().includes(" ") ? " " : "",
  };
}

export const nameTables = perLocale((locale) => [tableOf(locale, "female"), tableOf(locale, "male")]);
