import type { ColumnType } from "../../frontends/database/catalog.js";

/** How SQLite converts what goes into a column. Integer and numeric affinity do so alike. */
export type Affinity = "numeric" | "text" | "none" | "real";

export function affinityOf(declared: string): Affinity {
  if (/INT/i.test(declared)) return "numeric";
  if (/CHAR|CLOB|TEXT/i.test(declared)) return "text";
  if (/BLOB|^(ANY)?$/i.test(declared)) return "none";
  return /REAL|FLOA|DOUB/i.test(declared) ? "real" : "numeric";
}

const TEXT_TYPES = ["text", "varchar", "bpchar", "uuid"];

/** The first that matches holds. */
const NEAREST_NAMES: readonly (readonly [declared: RegExp, name: string])[] = [
  [/^(BOOL|BIT$|(BIT|TINYINT) ?\( ?1 ?\))/, "bool"],
  [/^INTERVAL/, "interval"],
  [/INT|SERIAL|^YEAR/, "int8"],
  [/^(UUID|GUID|UNIQUEIDENTIFIER)/, "uuid"],
  [/^JSON/, "json"],
  [/^(TIMESTAMPTZ|DATETIMEOFFSET|TIMESTAMP.* WITH TIME ZONE)/, "timestamptz"],
  [/DATETIME|^TIMESTAMP/, "timestamp"],
  [/^DATE\b/, "date"],
  [/^TIME\b/, "time"],
  [/^N?CHAR(ACTER)? ?\(/, "bpchar"],
  [/(CHAR|TEXT|STRING).*\( ?\d/, "varchar"],
  [/CHAR|CLOB|TEXT|STRING/, "text"],
  [/BLOB|BINARY|BYTEA/, "bytea"],
  [/REAL|FLOA|DOUB/, "float8"],
  [/^(NUMERIC|DEC|NUMBER|MONEY)/, "numeric"],
];

/** SQLite takes any words for a type. A STRICT table has six, which these cover. */
export function readDeclaredType(declared: string): ColumnType {
  const words = declared.toUpperCase().replace(/\s+/g, " ");
  const name = NEAREST_NAMES.find(([pattern]) => pattern.test(words))?.[1] ?? "any";
  const [size, scale = 0] = /\( ?(\d+) ?(?:, ?(\d+) ?)?\)/.exec(words)?.slice(1) ?? [];
  const type: ColumnType =
    TEXT_TYPES.includes(name) && affinityOf(declared) === "numeric"
      ? { name, declared, readsNumbers: true }
      : { name, declared };
  if (!Number(size)) return type;
  if (name === "varchar" || name === "bpchar" || name === "bytea") return { ...type, length: Number(size) };
  return name === "numeric" ? { ...type, precision: Number(size), scale: Number(scale) } : type;
}
