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

function strandsOf(plans: readonly TablePlan[]): SharedColumns[] {
  let sharedSets: SharedColumns[] = [];
  function follow(sharedSet: SharedColumns, plan: TablePlan, column: string): void {
    if (sharedSet.get(plan)?.has(column)) return;
    sharedSet.set(plan, (sharedSet.get(plan) ?? new Set<string>()).add(column));
    const met = sharedSets.find((other) => other.get(plan)?.has(column));
    sharedSets = sharedSets.filter((other) => other !== met);
    for (const [other, columns] of met ?? []) for (const name of columns) follow(sharedSet, other, name);
    for (const link of linksWith(plan, column))
      if (isPlan(link.parent)) follow(sharedSet, link.parent, inParent(link, [column])[0]);
  }
  for (const plan of plans) {
    for (const { name } of plan.columns) {
      const links = linksWith(plan, name);
      if (links.length < 2 && links.every((link) => givesValuesTo(link, name))) continue;
      const sharedSet: SharedColumns = new Map();
      follow(sharedSet, plan, name);
      sharedSets.push(sharedSet);
    }
  }
  return sharedSets;
}

/** Where several tables would each make a strand's values, all but one take them from that one, or from existing rows. */
function leaveOneSource(sharedSet: SharedColumns): void {
  const places = [...sharedSet].flatMap(([plan, columns]) => [...columns].map((column) => ({ plan, column })));
  const sources = places.filter(({ plan, column }) => !plan.links.some((link) => givesValuesTo(link, column)));
  sources.sort((a, b) => Number(isKeyAlone(b.plan, b.column)) - Number(isKeyAlone(a.plan, a.column)));
  const [toExisting] = places.flatMap(({ plan, column }) =>
    linksWith(plan, column).flatMap(({ parent, parentName, columns, parentColumns }) => {
      const at = columns.indexOf(column);
      if (isPlan(parent)) return [];
      const values = [...new Set(parent.map((row) => row[at]))];
      return { parentName, parentColumns: [parentColumns[at]], parent: values.map((value) => [value]) };
    }),
  );
  const first = toExisting ? undefined : sources.shift();
  for (const { plan, column } of sources) {
    const above = first
      ? { parentName: first.plan.table.name, parentColumns: [first.column], parent: first.plan }
      : toExisting;
    const link: Link = { columns: [column], ...above };
    markOneToOne(plan, link);
    plan.links.push(link);
  }
}

/** The lanes in which every link to existing rows finds some: a join of those rows on the shared columns. */
function existingLanes(plans: readonly TablePlan[], sharedSets: readonly SharedColumns[]): LaneGroup["existing"] {
  let lanes = [{ values: new Map<SharedColumns, Json>(), rows: new Map<Link, KeyValues[]>() }];
  const links: Link[] = [];
  for (const plan of plans) {
    for (const link of plan.links) {
      if (isPlan(link.parent) || !isInLanes(plan, link)) continue;
      const shared = link.columns.flatMap((name, at) =>
        sharedSets.filter((sharedSet) => sharedSet.get(plan)?.has(name)).map((sharedSet) => ({ sharedSet, at })),
      );
      const known = shared.filter(({ sharedSet }) => lanes[0]?.values.has(sharedSet));
      const byKnown = new Map<string, Map<string, KeyValues[]>>();
      for (const row of link.parent) {
        const [outer, inner] = [known, shared].map((some) => joinKey(some.map(({ at }) => row[at])));
        const choices = byKnown.get(outer) ?? new Map<string, KeyValues[]>();
        byKnown.set(outer, choices.set(inner, choices.get(inner) ?? []));
        choices.get(inner)?.push(row);
      }
      const isFirst = links.push(link) === 1;
      lanes = lanes.flatMap(({ values, rows }, index) => {
        const choices = [
          ...(byKnown.get(joinKey(known.map(({ sharedSet }) => values.get(sharedSet) as Json)))?.values() ?? []),
        ];
        return (isFirst || choices.length === 0 ? choices : [choices[index % choices.length]]).map((found) => ({
          values: new Map([...values, ...shared.map(({ sharedSet, at }) => [sharedSet, found[0][at]] as const)]),
          rows: new Map(rows).set(link, found),
        }));
      });
    }
  }
  return new Map(links.map((link) => [link, lanes.map(({ rows }) => rows.get(link) as KeyValues[])]));
}

export function groupByLanes(plans: readonly TablePlan[]): LaneGroup[] {
  const sharedSets = strandsOf(plans);
  sharedSets.forEach(leaveOneSource);
  let groups: Set<TablePlan>[] = [];
  for (const sharedSet of sharedSets) {
    const met = groups.filter((group) => [...sharedSet.keys()].some((plan) => group.has(plan)));
    groups = [
      ...groups.filter((group) => !met.includes(group)),
      new Set([...met.flatMap((group) => [...group]), ...sharedSet.keys()]),
    ];
    for (const [plan, columns] of sharedSet)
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
    const depth = lanes.reduce((least, rows) => Math.min(least, rows.length), Infinity);
    link.parent = Array.from({ length: count && depth * count }, (_, at) => lanes[at % count][Math.floor(at / count)]);
  }
}
