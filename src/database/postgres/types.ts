import type { ColumnType, IntervalField } from "../../frontends/database/catalog.js";
import type { MoneyFormat } from "./money.js";
import type { ColumnRow, TypeRow } from "./queries.js";

/** The bytes of a length word, which some modifiers count in. */
const HEADER = 4;

/** An interval's modifier has a bit for each of its fields, above sixteen bits of precision. Smallest field first. */
const SECOND_BIT = 28;
const FIELD_BITS: readonly [IntervalField, number][] = [
  ["minute", 27],
  ["hour", 26],
  ["day", 19],
  ["month", 17],
  ["year", 18],
];
const ANY_PRECISION = 0xffff;

function sizeOfInterval(modifier: number): Partial<ColumnType> {
  const has = (bit: number): boolean => (modifier & (1 << bit)) !== 0;
  if (!has(SECOND_BIT)) return { lastField: FIELD_BITS.find(([, bit]) => has(bit))?.[0] };
  const precision = modifier & ANY_PRECISION;
  return precision === ANY_PRECISION ? {} : { precision };
}

function sizeOf(name: string, modifier: number): Partial<ColumnType> {
  if (modifier < 0) return {};
  if (name === "interval") return sizeOfInterval(modifier);
  if (name === "varchar" || name === "bpchar") return { length: modifier - HEADER };
  if (["bit", "varbit", "vector", "halfvec"].includes(name)) return { length: modifier };
  // The scale is eleven bits with a sign.
  if (name === "numeric") return { precision: (modifier - HEADER) >> 16, scale: ((modifier - HEADER) << 21) >> 21 };
  return /^time(stamp)?(tz)?$/.test(name) ? { precision: modifier } : {};
}

export class Types {
  private readonly rows: ReadonlyMap<string, TypeRow>;

  constructor(
    rows: readonly TypeRow[],
    private readonly columnsOf: (relation: string) => readonly ColumnRow[],
    private readonly money: MoneyFormat,
  ) {
    this.rows = new Map(rows.map((row) => [row.id, row]));
  }

  /** The type if it is a domain, and the domains that it is built on. */
  domainsOf(id: string): TypeRow[] {
    const row = this.rows.get(id);
    return row?.kind === "d" ? [row, ...this.domainsOf(row.inner as string)] : [];
  }

  describe(id: string, modifier: number, declared: string): ColumnType {
    const row = this.rows.get(id) as TypeRow;
    const { name, kind, inner, innerDeclared } = row;
    if (kind === "d") return this.describe(inner as string, row.modifier, declared);
    if (kind === "e") return { name: "enum", declared, labels: row.labels };
    if (kind === "c") {
      const fields = this.columnsOf(row.relation).map((field) => ({
        name: field.name,
        type: this.describe(field.type, field.modifier, field.declared),
      }));
      return { name: "composite", declared, fields };
    }
    if (name === "money") return { name, declared, ...this.money };
    if (inner === null) return { name, declared, ...sizeOf(name, modifier) };
    const element = this.describe(
      inner,
      modifier,
      row.isArray ? declared.replace(/\[\]$/, "") : (innerDeclared as string),
    );
    return { name: row.isArray ? "array" : name, declared, element };
  }
}
