import type { Table } from "../catalog.js";
import { type ChildColumn, fitsKey, type Parent } from "./parents.js";
import { nounsOf } from "./words.js";

/** Finds parents by their names. Words are compared joined, since `OAuthToken` and `oauth_token` are split differently. */
export interface ParentIndex {
  readonly all: readonly Parent[];
  readonly byName: ReadonlyMap<string, Parent[]>;
  /** By each ending of their names, such as "category" for `issue_categories`. */
  readonly byEnding: ReadonlyMap<string, Parent[]>;
  readonly byKeyName: ReadonlyMap<string, Parent[]>;
}

/** The search for one column's parent. */
export interface ParentSearch extends ChildColumn {
  readonly index: ParentIndex;
  readonly tableNouns: readonly string[];
  /** Whether a parent may be the one, by all but its name. */
  readonly accepts: (parent: Parent) => boolean;
}

export function indexParents(all: readonly Parent[]): ParentIndex {
  function by(namesOf: (parent: Parent) => string[]): Map<string, Parent[]> {
    const parents = new Map<string, Parent[]>();
    for (const parent of all)
      for (const name of namesOf(parent)) parents.set(name, [...(parents.get(name) ?? []), parent]);
    return parents;
  }
  return {
    all,
    byName: by(({ nouns }) => [nouns.join("")]),
    byEnding: by(({ nouns }) => nouns.slice(1).map((_, at) => nouns.slice(at + 1).join(""))),
    byKeyName: by(({ key }) => [nounsOf(key.name).join("")]),
  };
}

export function searchFor({ table, column }: ChildColumn, index: ParentIndex): ParentSearch {
  const accepts = ({ key }: Parent): boolean => key !== column && fitsKey(column.type, key.type);
  return { table, column, index, tableNouns: nounsOf(table.localName), accepts };
}

const isInDefaultSchema = ({ name, localName }: Table): boolean => name === localName;

/** Those of the column's own schema, or else of the default one, or else of any. */
function nearest({ table, accepts }: ParentSearch, parents: readonly Parent[] = []): Parent[] {
  const accepted = parents.filter(accepts);
  const beside = accepted.filter((parent) => parent.table.schema === table.schema);
  const inDefault = accepted.filter((parent) => isInDefaultSchema(parent.table));
  return [beside, inDefault].find((some) => some.length > 0) ?? accepted;
}

/** The first, unless other tables are as likely. */
function unrivalled(parents: readonly Parent[]): Parent | undefined {
  return parents.every(({ table }) => table === parents[0].table) ? parents[0] : undefined;
}

/** The table of this name, or else one that has a beginning of the column's own table before it, as `wp_users` has. */
export function parentNamed(search: ParentSearch, nouns: readonly string[]): Parent | undefined {
  const { index, tableNouns } = search;
  const prefixes = tableNouns.map((_, at) => tableNouns.slice(0, tableNouns.length - at));
  const parents = [[], ...prefixes].flatMap((prefix) => index.byName.get([...prefix, ...nouns].join("")) ?? []);
  const near = nearest(search, parents);
  return unrivalled(near.filter((parent) => parent.nouns.join("") === near[0].nouns.join("")));
}

/** The table whose name ends so. Of several, it is the one that has most in common with the column's own table. */
export function parentEndingIn(search: ParentSearch, nouns: readonly string[]): Parent | undefined {
  const { index, table, column, tableNouns } = search;
  const hasPlainKey = ({ key }: Parent): boolean =>
    nounsOf(key.name).every((noun) => noun === "id" || noun === nouns.at(-1));
  // A table such as `applied_coupons`, which has a `coupon_id` too, is no table of coupons.
  const isChildToo = (parent: Parent): boolean =>
    parent.table !== table && parent.table.columns.some((other) => other.name === column.name && other !== parent.key);
  const ending = index.byEnding.get(nouns.join("")) ?? [];
  const parents = nearest(
    search,
    ending.filter((parent) => hasPlainKey(parent) && !isChildToo(parent)),
  );
  const shared = (parent: Parent): number => parent.nouns.filter((noun) => tableNouns.includes(noun)).length;
  const most = Math.max(...parents.map(shared));
  return unrivalled(parents.filter((parent) => shared(parent) === most));
}

/** The table whose key has the column's very name, such as `emp_no`. */
export function parentWithKey(search: ParentSearch, nouns: readonly string[]): Parent | undefined {
  return unrivalled(nearest(search, search.index.byKeyName.get(nouns.join(""))));
}

/** The first of these tables that there is. Only the likeliest is also known under a prefix, as `auth_user` is. */
export function parentAmong(search: ParentSearch, names: readonly string[]): Parent | undefined {
  const [likeliest, ...others] = names;
  const found = parentNamed(search, [likeliest]) ?? parentEndingIn(search, [likeliest]);
  return found ?? others.map((name) => parentNamed(search, [name])).find((parent) => parent !== undefined);
}

export function ownTable({ index, table, accepts }: ParentSearch): Parent | undefined {
  return index.all.find((parent) => parent.table === table && !parent.subclass && accepts(parent));
}
