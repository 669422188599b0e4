import type { Stream } from "../../random/stream.js";
import type { TextWriter } from "../../text/tables.js";

/** Random text, as a string or as bytes. */
export interface Drawer {
  readonly draw: (stream: Stream) => string;
  readonly write: TextWriter;
}

/** What the library hands to a part for addresses. */
export interface LocaleData {
  readonly name: string;
  readonly countryCode: string;
  /** Prepares patterns such as "{{location.city}}". */
  readonly expand: (patterns: readonly string[]) => Drawer;
  /** The locale's postcodes, or those of them that have the form. */
  readonly postcodes: (form?: RegExp) => Drawer;
}

/** The first entry that is for the locale or its country. A key lists their names, parted by spaces. */
export function entryFor<T>(table: Readonly<Record<string, T>>, { name, countryCode }: LocaleData): T | undefined {
  return Object.entries(table).find(([keys]) =>
    keys.split(" ").some((key) => key === name || key === countryCode),
  )?.[1];
}
