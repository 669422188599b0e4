/** What differs between databases in the meaning of a schema. Each database gives these in its own `traits.ts`. */
export interface SchemaTraits {
  /** The characters that may open a quoted name. */
  readonly nameQuotes: readonly ('"' | "`" | "[")[];
  /** Matches every operator that is written with several symbols, such as `<=`. */
  readonly operatorPattern: RegExp;
  /** Whether a check, as the catalog gives it, may write a column's name in another case. */
  readonly ignoresCaseOfNames: boolean;
  /** Whether text in double quotes is a string where no column has that name. */
  readonly hasDoubleQuotedStrings: boolean;

  /** How a date-time is written, in strftime's directives. */
  readonly datetimeFormat: string;
  /** Whether dates are kept and compared as text, so that two ways to write one moment are not equal. */
  readonly keepsDatesAsText: boolean;
  /** Whether `+` and `-` move a date by days or an interval, and `-` gives the time between two dates. */
  readonly hasDateArithmetic: boolean;
  /** Whether every number with decimals is kept and computed as a double, whatever its column's type and scale. */
  readonly keepsDecimalsAsDoubles: boolean;

  /** Whether `<` compares text by its bytes, and not by a language's rules. */
  readonly sortsTextByBytes: boolean;
  /** Whether `'a' LIKE 'A'` is true. */
  readonly likeIgnoresCase: boolean;
  /** The escape character of a LIKE without ESCAPE, or "" for none. */
  readonly likeEscape: string;

  /** Whether `->` and `->>` take a path, such as `$.name`, and not only a member's name. */
  readonly arrowsTakeJsonPaths: boolean;
  /** Whether `typeof()` tells how a value is stored: as `integer`, `real`, `text` or `blob`. */
  readonly hasStorageClasses: boolean;
}
