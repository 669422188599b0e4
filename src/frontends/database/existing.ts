import { slugOfLatin, transliterate } from "../../../operators/text/transliterate.js";
import type { Json } from "../../../operators/value/json.js";
import type { Catalog, Contents, ForeignKey, UniqueKey } from "./catalog.js";
import { positionOf } from "./checks/kinds.js";
import { type CatalogRequest, type ExistingRows, isInKeys, type TablePlan } from "./plan.js";
import type { StoreVariable } from "./references.js";

/** Existing keys become variables of the config, so only so many of a table are read. */
const FEWEST_PARENTS = 1000;
const MOST_KEYS = 100_000;

export type ParentRowsReader = (key: Pick<ForeignKey, "parent" | "parentColumns">) => Promise<Json[][]>;

/** Reads the rows that a foreign key can refer to, once for all keys that refer to the same columns. */
export function readParentRows({ tables }: Catalog, contents: Contents, { counts }: CatalogRequest): ParentRowsReader {
  const limit = Math.min(MOST_KEYS, Math.max(FEWEST_PARENTS, ...counts.values()));
  const known = new Map<string, Promise<Json[][]>>();
  return async ({ parent, parentColumns }) => {
    const table = tables.find(({ name }) => name === parent);
    if (!table) return [];
    const signature = JSON.stringify([parent, parentColumns]);
    if (!known.has(signature)) known.set(signature, contents.values(table, parentColumns, limit));
    return known.get(signature) as Promise<Json[][]>;
  };
}

export const isIntegerType = (typeName: string): boolean => /^(int[248]|numeric)$/.test(typeName);

export async function readExistingRows(
  { table, columns, keys, periods }: TablePlan,
  contents: Contents,
): Promise<ExistingRows | undefined> {
  const count = await contents.count(table);
  if (count === 0 && !table.hidesRows) return undefined;
  const greatest = new Map<string, number>();
  for (const { name, type, sequence } of columns) {
    if (isIntegerType(type.name) && (sequence !== undefined || isInKeys(keys, name)))
      greatest.set(name, Math.max(0, Math.ceil(Number(await contents.greatest(table, name)) || 0)));
  }
  for (const { end } of periods) {
    const last = positionOf((await contents.greatest(table, end.name)) ?? NaN);
    if (Number.isFinite(last)) greatest.set(end.name, last);
  }
  const taken = new Map<UniqueKey, Json[][]>();
  for (const key of keys) taken.set(key, await contents.values(table, key.columns, MOST_KEYS));
  return { count, greatest, taken };
}

/** A key's values as text, as the config's `str.join` gives them. */
export const joinKey = (values: readonly Json[]): string => values.join("\t");

/** The operator, and the function, that give equal text for what a key takes to be equal. */
function foldingOf({ isLoose, isCollated }: UniqueKey): [operator: string, fold: (text: string) => string] | undefined {
  if (isCollated) return ["str.slug", (text) => slugOfLatin(transliterate(text))];
  return isLoose ? ["str.lower", (text) => text.toLowerCase()] : undefined;
}

/** A condition: whether a row that the table has holds, in these columns of the key, what `read` gives for them. */
export function isTaken(
  { table, existing }: TablePlan,
  key: UniqueKey,
  columns: readonly string[],
  read: (column: string) => Json,
  store: StoreVariable,
): Json {
  const texts = (existing?.taken.get(key) ?? []).map((row) =>
    joinKey(columns.map((name) => row[key.columns.indexOf(name)])),
  );
  const [operator, fold] = foldingOf(key) ?? [undefined, String];
  const taken = Object.fromEntries(texts.map((text) => [fold(text), true]));
  const text: Json = { "str.join": [columns.map(read), "\t"] };
  return {
    "gen.get": [store(`taken ${table.name} ${columns.join(" ")}`, taken), [operator ? { [operator]: [text] } : text]],
  };
}
