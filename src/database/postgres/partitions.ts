import type { RelationRow } from "./queries.js";

const HASH_TEST = /satisfies_hash_partition\('(\d+)'::oid(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;

/** The tree of each partitioned table. */
export class Partitions {
  private readonly byId: ReadonlyMap<string, RelationRow>;
  private readonly children = new Map<string | null, RelationRow[]>();

  constructor(relations: readonly RelationRow[]) {
    this.byId = new Map(relations.map((row) => [row.id, row]));
    for (const row of relations) this.children.set(row.parent, [...this.childrenOf(row.parent), row]);
  }

  rootOf(id: string): RelationRow | undefined {
    const row = this.byId.get(id);
    return row?.parent ? this.rootOf(row.parent) : row;
  }

  /** The relation, and all partitions under it. */
  familyOf(row: RelationRow): RelationRow[] {
    return [row, ...this.childrenOf(row.id).flatMap((child) => this.familyOf(child))];
  }

  /**
   * The conditions, one of which a row must meet to have a leaf, or `undefined` where every row has one. `checksOf`
   * gives what a partition asks beyond its bound.
   */
  boundsOf(row: RelationRow, checksOf: (id: string) => string[]): string[] | undefined {
    if (!row.isPartitioned) return undefined;
    const children = this.childrenOf(row.id);
    const inner = children.map((child) => this.boundsOf(child, checksOf));
    const isComplete = children.some(({ bound }) => bound === "DEFAULT") || this.coversAllHashes(row.id);
    if (isComplete && inner.every((bounds) => bounds === undefined)) return undefined;
    const bounds = children.flatMap((child, at) =>
      (inner[at] ?? [this.conditionOf(child)]).map((bound) => [bound, ...checksOf(child.id)].join(" AND ")),
    );
    return [...new Set(bounds)];
  }

  /** A test of the hash says nothing where some partition takes each hash. */
  private conditionOf({ condition }: RelationRow): string {
    return (condition ?? "true").replace(HASH_TEST, (test, id: string) => (this.coversAllHashes(id) ? "true" : test));
  }

  private coversAllHashes(id: string): boolean {
    const shares = this.childrenOf(id).map(
      ({ bound }) => 1 / Number(/^FOR VALUES WITH \(modulus (\d+)/.exec(bound ?? "")?.[1]),
    );
    return shares.reduce((sum, share) => sum + share, 0) > 1 - 1e-9;
  }

  private childrenOf(id: string | null): RelationRow[] {
    return this.children.get(id) ?? [];
  }
}
