// No schema says which tables a polymorphic pair may point at, so it points at the likeliest.
import type { Table } from "../catalog.js";
import type { Inference } from "./infer.js";
import { byRole } from "./names.js";
import { fitsKey, isInteger, isText, type Parent } from "./parents.js";
import { parentAmong, type ParentSearch } from "./search.js";
import { isUserStem, USER_TABLES } from "./vocabulary.js";
import { nounsOf } from "./words.js";

/** The tables of frameworks and their usual plugins, whose models have names that their tables do not tell. */
const MACHINERY =
  /^(active_storage|action_(text|mailbox)|solid_|good_job|delayed_job|oauth_|django_(admin|content|migr|session)|auth_permission|migrations$|(failed_)?jobs$)/;

/** What people write is what gets comments, likes and files. */
const WRITING = ["title", "subject", "body", "text", "content"];
const WEIGHT_OF_WRITING = 3;

/** The names of the tables that a table refers to, by declared and inferred keys. */
function parentNames({ parents }: Inference, { foreignKeys, columns }: Table): string[] {
  return [
    ...foreignKeys.map(({ parent }) => parent),
    ...columns.flatMap((each) => parents.get(each)?.table.name ?? []),
  ];
}

/** The likeliest first. `stem` is what the names of the pair begin with. */
export function likelyTargets(inference: Inference, search: ParentSearch, stem: readonly string[]): Parent[] {
  const { table, column, tableNouns, index } = search;
  const users = parentAmong(search, USER_TABLES);
  const meant = isUserStem(stem.at(-1)) ? users : byRole(search, stem.slice(-1));
  const beside = parentNames(inference, table);
  const ties = inference.catalog.tables.flatMap((other) =>
    [...new Set(parentNames(inference, other))].flatMap((name) => [name, other.name]),
  );
  // A table without ties still counts for what it holds.
  ties.push(...inference.catalog.tables.map(({ name }) => name));
  const counter = [...tableNouns, "count"].join("");
  const hasColumn = ({ table: { columns } }: Parent, names: readonly string[]): boolean =>
    columns.some(({ name }) => names.includes(nounsOf(name).join("")));

  /** Each sign outweighs all that follow it. */
  const signsOf = (parent: Parent): number[] =>
    [
      parent === meant,
      parent.table.schema === table.schema,
      hasColumn(parent, [counter]),
      // The tag of a tagging is not what is tagged.
      !beside.includes(parent.table.name),
      parent.table !== users?.table,
      ties.filter((name) => name === parent.table.name).length * (hasColumn(parent, WRITING) ? WEIGHT_OF_WRITING : 1),
    ].map(Number);
  const fits = ({ key: { type } }: Parent): boolean =>
    fitsKey(column.type, type) ||
    (isText(column.type) && (isInteger(type) || fitsKey(column.type, { ...type, name: "text" })));
  return index.all
    .filter((parent) => parent.table !== table && fits(parent) && !MACHINERY.test(parent.table.localName))
    .filter((parent) => !parent.subclass || parent === meant)
    .map((parent) => ({ parent, signs: signsOf(parent) }))
    .sort((a, b) => b.signs.map((sign, at) => sign - a.signs[at]).find((difference) => difference !== 0) ?? 0)
    .map(({ parent }) => parent);
}
