import type { ForeignKey, Table } from "../frontends/database/catalog.js";

/**
 * Groups of one table, or of tables that refer to each other in a cycle, parents first and otherwise in the given
 * order. Only the keys that `counts` accepts are followed.
 */
export function loadOrder<T extends { readonly table: Table }>(
  feeds: readonly T[],
  counts: (key: ForeignKey) => boolean = () => true,
): T[][] {
  const byName = new Map<string, T[]>();
  for (const feed of feeds) byName.set(feed.table.name, [...(byName.get(feed.table.name) ?? []), feed]);
  const groups: T[][] = [];
  const open: T[] = [];
  const depths = new Map<T, number>();

  /** Tarjan's algorithm. It gives the least depth among the open feeds that this one leads to. */
  function visit(feed: T): number {
    const known = depths.get(feed);
    if (known !== undefined) return known;
    const depth = open.push(feed) - 1;
    depths.set(feed, depth);
    const parents = feed.table.foreignKeys.filter(counts).flatMap(({ parent }) => byName.get(parent) ?? []);
    const least = Math.min(depth, ...parents.map(visit));
    if (least === depth) {
      const group = open.splice(depth);
      for (const member of group) depths.set(member, Infinity);
      groups.push(group.sort((a, b) => feeds.indexOf(a) - feeds.indexOf(b)));
    }
    return least;
  }

  feeds.forEach(visit);
  return groups;
}
