import { singular, wordsOf } from "../../values/rules/words.js";
import type { Column, Table } from "../catalog.js";

/** By a column's name, once `cents` and the table's own name are taken off. The first pattern that a table has wins. */
const ROLES = {
  quantity: [/^(quantity|qty)(_ordered)?$/, /^units$/],
  price: [
    /^(unit_(price|amount)|price_each|price_per_unit)$/,
    /^((list|base|retail|sale)_)?price(_amount)?$/,
    /^unit_cost$/,
  ],
  subtotal: [/^(sub_?total|net|net_total|items?_total)(_amount|_price|_excluding_tax(es)?(_amount)?)?$/],
  discount: [/^(total_)?discounts?(_amount|_amt|_total)?$/],
  taxRate: [/^(tax|taxes|vat)_(rate|percent|percentage)$/],
  tax: [/^(total_)?(tax|taxes|vat)(_amount|_amt|_total)?$/],
  shipping: [/^(total_)?(shipping|freight|delivery)(_amount|_amt|_total|_cost|_fee|_price)?$/],
  total: [
    /^(grand_|line_)?total(_amount|_price|_due|_cost)?$/,
    /^(line_)?amount$/,
    /^extended_price$/,
    /^gross(_amount|_total)?$/,
  ],
};

export type MoneyColumns = Partial<Record<keyof typeof ROLES, Column>>;

const isNumber = ({ type }: Column): boolean => /^(int[248]|numeric|float[48]|money)$/.test(type.name);

export const isInCents = ({ name }: Column): boolean => wordsOf(name).at(-1) === "cents";

export const isCurrency = ({ name, type }: Column): boolean =>
  /(^|_)currency(_code)?$/.test(wordsOf(name).join("_")) && /^(text|varchar|bpchar|citext|enum)$/.test(type.name);

/** The columns of a row's calculation, among these of its table. */
export function moneyColumnsOf({ localName }: Table, columns: readonly Column[]): MoneyColumns {
  const owner = new Set(wordsOf(singular(localName)));
  function roleName({ name }: Column): string {
    const words = wordsOf(name);
    const own = words.slice(
      Math.max(
        0,
        words.findIndex((word) => !owner.has(word)),
      ),
    );
    return own.join("_").replace(/_(in_)?cents$/, "");
  }
  const numbers = columns.filter(isNumber);
  return Object.fromEntries(
    Object.entries(ROLES).flatMap(([role, patterns]) => {
      const [column] = patterns.flatMap((pattern) => numbers.filter((each) => pattern.test(roleName(each))));
      return column ? [[role, column]] : [];
    }),
  );
}
