// From a column's name to its parent. Each convention is one entry of `CONVENTIONS` or of `READINGS`.
import { wordsOf } from "../../values/rules/words.js";
import { columnCalled, isInteger, isText, isUniqueAlone, type Parent, primaryKeyOf } from "./parents.js";
import { ownTable, parentAmong, parentEndingIn, parentNamed, type ParentSearch, parentWithKey } from "./search.js";
import {
  isForeignSystem,
  isQualifier,
  isStaffRole,
  isUserRole,
  STAFF_TABLES,
  TREE_PHRASE,
  USER_PHRASE,
  USER_TABLES,
} from "./vocabulary.js";
import { nounsOf, wordSet } from "./words.js";

/** Gives the parent that these words stand for, if it knows one. */
type NameReading = (search: ParentSearch, nouns: readonly string[]) => Parent | undefined;

const isIdWord = wordSet("id uuid guid fk");
/** As in `issue_from_id` and `team_1_id`. */
const SIDE = /^(from|to|a|b|\d+)$/;
/** These need no `_id` to be keys, where they hold no text. */
const BARE_ROLE = /(^| )(author|owner|creator|assignee|parent)$|^report to$/;

const isList = (name: string): boolean => wordsOf(name).at(-1) === "ids";

/** The words of a name such as `user_id`, `userId` or `id_user`, without the "id". */
export function stemOf(name: string): string[] | undefined {
  const nouns = nounsOf(name);
  const stem = nouns.filter((noun, at) => !isIdWord(noun) || (at > 0 && at < nouns.length - 1));
  return stem.length > 0 && stem.length < nouns.length && !isList(name) ? stem : undefined;
}

function isOwnKey({ table, column }: ParentSearch): boolean {
  const primary = primaryKeyOf(table);
  return primary.length === 1 && primary[0] === column.name;
}

export const byRole: NameReading = (search, nouns) => {
  const phrase = nouns.join(" ");
  if (isStaffRole(phrase)) return parentAmong(search, STAFF_TABLES);
  return isUserRole(phrase) || USER_PHRASE.test(phrase) ? parentAmong(search, USER_TABLES) : undefined;
};

/** A table without a key, such as `commit_parents`, joins the rows of the table that its name begins with. */
const asTree: NameReading = (search, nouns) => {
  if (!TREE_PHRASE.test(nouns.join(" ")) || isOwnKey(search)) return undefined;
  const { tableNouns } = search;
  const isJoin = tableNouns.length > 1 && tableNouns.at(-1) === nouns.at(-1);
  return isJoin ? parentNamed(search, tableNouns.slice(0, -1)) : ownTable(search);
};

const byEnding: NameReading = (search, nouns) => (isOwnKey(search) ? undefined : parentEndingIn(search, nouns));

const SURE_READINGS: readonly NameReading[] = [parentNamed, byRole, asTree];
const READINGS: readonly NameReading[] = [...SURE_READINGS, byEnding];

function firstOf(readings: readonly NameReading[], search: ParentSearch, nouns: readonly string[]): Parent | undefined {
  for (const reading of readings) {
    const parent = reading(search, nouns);
    if (parent) return parent;
  }
  return undefined;
}

/** Whether a word only says which of a table's rows is meant, as "original" does in `original_language_id`. */
const qualifies = (noun: string): boolean =>
  !isForeignSystem(noun) && (isQualifier(noun) || isUserRole(noun) || noun.endsWith("ed"));

/** Reads the whole stem, and then ever shorter endings of it. */
function readEndings(search: ParentSearch, stem: readonly string[]): Parent | undefined {
  let readings = READINGS;
  for (const [at, noun] of stem.entries()) {
    const ending = stem.slice(at);
    const parent = ending.some(isForeignSystem) ? parentNamed(search, ending) : firstOf(readings, search, ending);
    if (parent || isOwnKey(search) || isForeignSystem(noun)) return parent;
    if (qualifies(noun)) continue;
    // Before the name in a column of text, a strange word is most likely another system's.
    if (isText(search.column.type) && !search.index.byName.has(noun)) return undefined;
    readings = SURE_READINGS;
  }
  return undefined;
}

/** `orders.order_id` is the row's own number, here or in another system. Only an optional number may be another row's. */
function readOwnName(search: ParentSearch, stem: readonly string[]): Parent | undefined {
  const { table, column } = search;
  if (isOwnKey(search)) return undefined;
  const others = { ...search, accepts: (parent: Parent) => parent.table !== table && search.accepts(parent) };
  const rest = stem.length > 1 && qualifies(stem[0]) ? stem.slice(1) : stem;
  const isTree = column.isNullable && isInteger(column.type) && !isUniqueAlone(table, column.name);
  return firstOf([parentNamed, byRole], others, rest) ?? (isTree ? parentNamed(search, stem) : undefined);
}

function readStem(search: ParentSearch, stem: readonly string[]): Parent | undefined {
  const isOwnName = stem.every((_, at) => stem.at(-1 - at) === search.tableNouns.at(-1 - at));
  return isOwnName && !TREE_PHRASE.test(stem.join(" ")) ? readOwnName(search, stem) : readEndings(search, stem);
}

/** `user_id`, `original_language_id`, `author_id`. */
const withId: NameReading = (search) => {
  const stem = stemOf(search.column.name);
  if (!stem) return undefined;
  const parent = readStem(search, stem);
  // In `change_tag`, whose columns all start with `ct_`, `ct_tag_id` is no tree.
  if (
    parent?.table === search.table &&
    stem.length === 2 &&
    columnPrefixOf(search) &&
    stem[1] === search.tableNouns.at(-1)
  )
    return undefined;
  const hasSide = stem.length > 1 && SIDE.test(stem.at(-1) as string);
  return parent ?? (hasSide ? readStem(search, stem.slice(0, -1)) : undefined);
};

/** `user_uuid`, where a user has a `uuid` beside its `id`. */
const withUuid: NameReading = (search, nouns) => {
  const last = nouns.at(-1) as string;
  if (nouns.length < 2 || !/^[ug]uid$/.test(last)) return undefined;
  const accepts = ({ table }: Parent): boolean => isUniqueAlone(table, last);
  const parent = readStem({ ...search, accepts }, nouns.slice(0, -1));
  const byUuid = parent && { ...parent, key: columnCalled(parent.table, last) ?? parent.key, subclass: undefined };
  return byUuid && search.accepts(byUuid) ? byUuid : undefined;
};

/** `country_code`, where `code` is the key of `countries`, and `artistid`, which is run together. */
const withKeyName: NameReading = (search, nouns) => {
  const name = nouns.join("");
  const stem = nouns.length > 1 ? nouns.slice(0, -1) : nounsOf(name.replace(/id$/, ""));
  const ending = nouns.length > 1 ? nouns.at(-1) : "id";
  if (stem.join("") === name || isOwnKey(search)) return undefined;
  const accepts = (parent: Parent): boolean =>
    parent.table !== search.table &&
    [ending, name].includes(nounsOf(parent.key.name).join("")) &&
    search.accepts(parent);
  return stem.length > 0 ? parentNamed({ ...search, accepts }, stem) : undefined;
};

/** `emp_no`, which is also what `employees` calls its key. */
const asKeyElsewhere: NameReading = (search, nouns) => {
  const isTelling = nouns.length > 1 || /.{3}id$/.test(nouns[0]);
  if (!isTelling || isOwnKey(search) || nouns.some(isForeignSystem)) return undefined;
  // A key that is not named after its table, such as `profiles.user_id`, is itself a reference.
  const accepts = (parent: Parent): boolean =>
    search.accepts(parent) && parent.nouns.slice(0, 2).some((noun) => nouns[0].startsWith(noun.slice(0, 3)));
  return parentWithKey({ ...search, accepts }, nouns);
};

/** `created_by`, `reports_to`, `post_author`. */
const withoutId: NameReading = (search, nouns) => {
  const phrase = nouns.join(" ");
  const isKey = USER_PHRASE.test(phrase) || (BARE_ROLE.test(phrase) && !isText(search.column.type));
  return isKey && search.column.type.name !== "any" ? readStem(search, nouns) : undefined;
};

/** The columns `A` and `B` of Prisma's `_PostToTag`. A relation with a name, such as `_UserFollows`, joins a table to itself. */
const inPrismaJoin: NameReading = (search) => {
  const { table, column, tableNouns } = search;
  if (!table.localName.startsWith("_") || table.columns.map(({ name }) => name).join() !== "A,B") return undefined;
  const side = table.columns.indexOf(column);
  const exactly = (nouns: readonly string[]): Parent | undefined => parentNamed({ ...search, tableNouns: [] }, nouns);
  const halves = tableNouns.flatMap((noun, at) =>
    noun === "to" ? [[tableNouns.slice(0, at), tableNouns.slice(at + 1)][side]] : [],
  );
  const beginnings = tableNouns.map((_, at) => tableNouns.slice(0, tableNouns.length - at));
  return (halves.length > 0 ? halves : beginnings).map(exactly).find((parent) => parent !== undefined);
};

/** The word that all of a table's columns start with, as MediaWiki's do. */
function columnPrefixOf({ table }: ParentSearch): string | undefined {
  const prefixes = new Set(table.columns.map(({ name }) => /^[a-z]+_(?=.)/i.exec(name)?.[0]));
  return table.columns.length > 1 && prefixes.size === 1 ? [...prefixes][0] : undefined;
}

/** After such a prefix, `rev_page` needs no "id", `ct_rc_id` holds the key `rc_id`, and a link's `pl_from` is a page. */
const afterPrefix: NameReading = (search) => {
  const prefix = columnPrefixOf(search);
  if (prefix === undefined || !isInteger(search.column.type)) return undefined;
  const nouns = nounsOf(search.column.name.slice(prefix.length));
  const stem = isIdWord(nouns.at(-1)) ? nouns.slice(0, -1) : nouns;
  if (stem.length === 0) return undefined;
  const others = { ...search, accepts: (parent: Parent) => parent.table !== search.table && search.accepts(parent) };
  if (stem.join() === "from") return parentNamed(others, ["page"]);
  // A plural, as in `cat_pages`, is a count.
  if (search.column.name.endsWith("s")) return undefined;
  const last = stem.slice(-1);
  const byLast = stem[0] === "by" ? parentNamed(others, last) : undefined;
  return parentNamed(others, stem) ?? parentWithKey(others, [...stem, "id"]) ?? byLast ?? byRole(others, last);
};

const CONVENTIONS: readonly NameReading[] = [
  inPrismaJoin,
  withUuid,
  withKeyName,
  withId,
  asKeyElsewhere,
  withoutId,
  afterPrefix,
];

export function parentByName(search: ParentSearch): Parent | undefined {
  const nouns = nounsOf(search.column.name);
  return nouns.length > 0 && !isList(search.column.name) ? firstOf(CONVENTIONS, search, nouns) : undefined;
}
