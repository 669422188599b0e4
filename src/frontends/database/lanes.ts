import type { Json } from "../../../operators/value/json.js";
import { joinKey } from "./existing.js";
import { markOneToOne } from "./links.js";
import {
  givesValuesTo,
  hasOneRowALane,
  inParent,
  isInLanes,
  isKeyAlone,
  isPlan,
  type Link,
  type TablePlan,
} from "./plan.js";

/** Where keys allow, a lane holds so many rows of the smallest parent, so that a row has some to choose from. */
const ROWS_A_LANE = 3;

/** An existing parent's values in the columns that a link refers to. */
type KeyValues = readonly Json[];

/** Columns that must have one value in a lane, by table. */
type SharedColumns = Map<TablePlan, Set<string>>;

/** Tables whose rows share lanes. */
export interface LaneGroup {
  readonly plans: readonly TablePlan[];
  /** For each link to existing rows, the rows of each lane. */
  readonly existing: ReadonlyMap<Link, readonly (readonly KeyValues[])[]>;
}

const linksWith = (plan: TablePlan, column: string): Link[] =>
  plan.links.filter(({ columns }) => columns.includes(column));

function findSharedColumns(plans: readonly TablePlan[]): SharedColumns[] {
  let sharedSets: SharedColumns[] = [];
  function follow(shared: SharedColumns, plan: TablePlan, column: string): void {
    if (shared.get(plan)?.has(column)) return;
    shared.set(plan, (shared.get(plan) ?? new Set<string>()).add(column));
    const met = sharedSets.find((other) => other.get(plan)?.has(column));
    sharedSets = sharedSets.filter((other) => other !== met);
    for (const [other, columns] of met ?? []) for (const name of columns) follow(shared, other, name);
    for (const link of linksWith(plan, column))
      if (isPlan(link.parent)) follow(shared, link.parent, inParent(link, [column])[0]);
  }
  for (const plan of plans) {
    const unwritten = plan.links.flatMap(({ tenantColumns = [] }) => tenantColumns);
    for (const name of new Set([...plan.columns.map((column) => column.name), ...unwritten])) {
      const links = linksWith(plan, name);
      if (links.length < 2 && links.every((link) => givesValuesTo(link, name))) continue;
      const shared: SharedColumns = new Map();
      follow(shared, plan, name);
      sharedSets.push(shared);
    }
  }
  return sharedSets;
}

/** Where several tables would each make the shared values, all take them from one, or from existing rows. */
function leaveOneSource(shared: SharedColumns): void {
  const places = [...shared].flatMap(([plan, columns]) => [...columns].map((column) => ({ plan, column })));
  const sources = places.filter(({ plan, column }) => !plan.links.some((link) => givesValuesTo(link, column)));
  // A key makes the best values.
  const keys = sources.filter(({ plan, column }) => isKeyAlone(plan, column));
  const keysFirst = [...new Set([...keys, ...sources])];
  const [toExisting] = places.flatMap(({ plan, column }) =>
    linksWith(plan, column).flatMap(({ parent, parentName, columns, parentColumns }) => {
      const at = columns.indexOf(column);
      if (isPlan(parent)) return [];
      const values = [...new Set(parent.map((row) => row[at]))];
      return { parentName, parentColumns: [parentColumns[at]], parent: values.map((value) => [value]) };
    }),
  );
  const first = toExisting ? undefined : keysFirst.shift();
  for (const { plan, column } of keysFirst) {
    const above = first
      ? { parentName: first.plan.table.name, parentColumns: [first.column], parent: first.plan }
      : toExisting;
    const link: Link = { columns: [column], ...above };
    markOneToOne(plan, link);
    plan.links.push(link);
  }
}

/** Rows with the same values in these places, by those values. */
function groupRows(rows: readonly KeyValues[], places: readonly { at: number }[]): Map<string, KeyValues[]> {
  const groups = new Map<string, KeyValues[]>();
  for (const row of rows) {
    const key = joinKey(places.map(({ at }) => row[at]));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(row);
  }
  return groups;
}

/** The lanes in which every link to existing rows finds some: a join of those rows on the shared columns. */
function existingLanes(plans: readonly TablePlan[], sharedSets: readonly SharedColumns[]): LaneGroup["existing"] {
  let lanes = [{ values: new Map<SharedColumns, Json>(), rows: new Map<Link, KeyValues[]>() }];
  const links: Link[] = [];
  for (const plan of plans) {
    for (const link of plan.links) {
      if (isPlan(link.parent) || !isInLanes(plan, link)) continue;
      const places = link.columns.flatMap((name, at) =>
        sharedSets.filter((shared) => shared.get(plan)?.has(name)).map((shared) => ({ shared, at })),
      );
      const known = places.filter(({ shared }) => lanes[0]?.values.has(shared));
      const byKnown = new Map<string, KeyValues[][]>();
      for (const [key, rows] of groupRows(link.parent, known)) byKnown.set(key, [...groupRows(rows, places).values()]);
      lanes = lanes.flatMap(({ values, rows }, index) => {
        const choices = byKnown.get(joinKey(known.map(({ shared }) => values.get(shared) as Json))) ?? [];
        // The first link makes a lane of each choice, and later ones deal theirs out.
        const chosen = links.length === 0 || choices.length === 0 ? choices : [choices[index % choices.length]];
        return chosen.map((found) => ({
          values: new Map([...values, ...places.map(({ shared, at }) => [shared, found[0][at]] as const)]),
          rows: new Map(rows).set(link, found),
        }));
      });
      links.push(link);
    }
  }
  return new Map(links.map((link) => [link, lanes.map(({ rows }) => rows.get(link) as KeyValues[])]));
}

export function groupByLanes(plans: readonly TablePlan[]): LaneGroup[] {
  const sharedSets = findSharedColumns(plans);
  sharedSets.forEach(leaveOneSource);
  let groups: Set<TablePlan>[] = [];
  for (const shared of sharedSets) {
    const met = groups.filter((group) => [...shared.keys()].some((plan) => group.has(plan)));
    groups = [
      ...groups.filter((group) => !met.includes(group)),
      new Set([...met.flatMap((group) => [...group]), ...shared.keys()]),
    ];
    for (const [plan, columns] of shared)
      plan.lanes = { count: 1, columns: new Set([...(plan.lanes?.columns ?? []), ...columns]) };
  }
  return groups.map((group) => ({ plans: [...group], existing: existingLanes([...group], sharedSets) }));
}

/** Whether a key has so few values in a lane that fewer lanes would mean fewer rows. */
function isTight({ keys, lanes, columns }: TablePlan): boolean {
  const hasFewValues = (name: string): boolean =>
    lanes?.columns.has(name) ||
    columns.some((column) => column.name === name && /^(bool|enum)$/.test(column.type.name));
  return keys.some((key) => key.columns.every(hasFewValues));
}

/** Sets the number of lanes from the tables' counts, and lays existing rows out in them. */
export function countLanes({ plans, existing }: LaneGroup): void {
  const parents = plans.flatMap((plan) =>
    plan.links.flatMap((link) => (isInLanes(plan, link) && isPlan(link.parent) ? link.parent : [])),
  );
  const hasRoom = !plans.some((plan) => isTight(plan) && plan.links.some((link) => isInLanes(plan, link)));
  const count = Math.min(
    ...parents.map((parent) =>
      hasRoom && !hasOneRowALane(parent) ? Math.ceil(parent.count / ROWS_A_LANE) : parent.count,
    ),
    ...[...existing.values()].map((lanes) => lanes.length),
  );
  for (const plan of plans) plan.lanes &&= { ...plan.lanes, count };
  for (const [link, all] of existing) {
    const lanes = all.slice(0, count);
    const depth = lanes.reduce((least, rows) => Math.min(least, rows.length), lanes[0]?.length ?? 0);
    link.parent = Array.from({ length: depth * count }, (_, at) => lanes[at % count][Math.floor(at / count)]);
  }
}
