// `money` holds a count of the smallest coins. lc_monetary says how many decimals those are, and how amounts are spelled.
import type { ColumnType } from "../../frontends/database/catalog.js";
import type { PostgresSession } from "./session.js";

export type MoneyFormat = Pick<ColumnType, "scale" | "decimalMark">;

/** A decimal number, which may have the dollar sign, commas and brackets of the C locale. */
const AMOUNT = /^\s*([-+(]?)\s*\$?\s*([-+]?)(\d{1,3}(?:,\d{3})+|\d*)(\.\d*)?\s*([-+)]?)\s*$/;

export async function readMoneyFormat(session: PostgresSession): Promise<MoneyFormat> {
  const [[scale, one]] = (await session.query("SELECT scale(1::money::numeric), 1::money")).rows;
  return { scale: Number(scale), decimalMark: /1(\D)0/.exec(one)?.[1] ?? "." };
}

/** The amount as a plain decimal number, if the text is one. */
export function readAmount(text: string): string | undefined {
  const match = AMOUNT.exec(text);
  if (!match || !/\d/.test(text)) return undefined;
  const [, before, afterSymbol, whole, fraction = "", after] = match;
  const sign = /[-(]/.test(before + afterSymbol + after) ? "-" : "";
  return `${sign}${whole.replaceAll(",", "")}${fraction}`;
}

/** The server prints a condition's amounts in its locale. This puts them in the form that `readAmount` reads. */
export function withReadableAmounts(sql: string, { scale = 2 }: MoneyFormat): string {
  return sql.replace(/'((?:[^']|'')*)'(::money(?!\[))?/g, (literal, text: string, cast?: string) => {
    if (cast === undefined) return literal;
    const digits = text.replace(/\D/g, "");
    const whole = BigInt(digits.slice(0, digits.length - scale)).toLocaleString("en-US");
    const fraction = scale > 0 ? `.${digits.slice(-scale)}` : "";
    return `'${/[-(]/.test(text) ? "-" : ""}$${whole}${fraction}'${cast}`;
  });
}

/** Spells a decimal number that has only zeros beyond the scale. The server would skip a point as a mark of thousands. */
export function spellAmount(amount: string, { scale = 2, decimalMark = "." }: MoneyFormat): string {
  const [whole, fraction = ""] = amount.split(".");
  const decimals = fraction.slice(0, scale);
  return decimals === "" ? whole : `${whole}${decimalMark}${decimals}`;
}
