import type { Json } from "../../../operators/value/json.js";
import { joinKey } from "./existing.js";
import { markOneToOne } from "./links.js";
import { gives, hasOneRowALane, inParent, isInLanes, isKeyAlone, isPlan, type Link, type Plan } from "./plan.js";

/** Where keys allow, a lane holds so many rows of the smallest parent, so that a row has some to choose from. */
const ROWS_A_LANE = 3;

type Row = readonly Json[];

/** Columns that must have one value in a lane, by table. */
type Strand = Map<Plan, Set<string>>;

/** Tables whose rows share lanes. */
export interface Group {
  readonly plans: readonly Plan[];
  /** For each link to existing rows, the rows of each lane. */
  readonly existing: ReadonlyMap<Link, readonly (readonly Row[])[]>;
}

const linksWith = (plan: Plan, column: string): Link[] => plan.links.filter(({ columns }) => columns.includes(column));

function strandsOf(plans: readonly Plan[]): Strand[] {
  let strands: Strand[] = [];
  function follow(strand: Strand, plan: Plan, column: string): void {
    if (strand.get(plan)?.has(column)) return;
    strand.set(plan, (strand.get(plan) ?? new Set<string>()).add(column));
    const met = strands.find((other) => other.get(plan)?.has(column));
    strands = strands.filter((other) => other !== met);
    for (const [other, columns] of met ?? []) for (const name of columns) follow(strand, other, name);
    for (const link of linksWith(plan, column))
      if (isPlan(link.parent)) follow(strand, link.parent, inParent(link, [column])[0]);
  }
  for (const plan of plans) {
    for (const { name } of plan.columns) {
      const links = linksWith(plan, name);
      if (links.length < 2 && links.every((link) => gives(link, name))) continue;
      const strand: Strand = new Map();
      follow(strand, plan, name);
      strands.push(strand);
    }
  }
  return strands;
}

/** Where several tables would each make a strand's values, all but one take them from that one, or from existing rows. */
function leaveOneSource(strand: Strand): void {
  const places = [...strand].flatMap(([plan, columns]) => [...columns].map((column) => ({ plan, column })));
  const sources = places.filter(({ plan, column }) => !plan.links.some((link) => gives(link, column)));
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
function existingLanes(plans: readonly Plan[], strands: readonly Strand[]): Group["existing"] {
  let lanes = [{ values: new Map<Strand, Json>(), rows: new Map<Link, Row[]>() }];
  const links: Link[] = [];
  for (const plan of plans) {
    for (const link of plan.links) {
      if (isPlan(link.parent) || !isInLanes(plan, link)) continue;
      const shared = link.columns.flatMap((name, at) =>
        strands.filter((strand) => strand.get(plan)?.has(name)).map((strand) => ({ strand, at })),
      );
      const known = shared.filter(({ strand }) => lanes[0]?.values.has(strand));
      const byKnown = new Map<string, Map<string, Row[]>>();
      for (const row of link.parent) {
        const [outer, inner] = [known, shared].map((some) => joinKey(some.map(({ at }) => row[at])));
        const choices = byKnown.get(outer) ?? new Map<string, Row[]>();
        byKnown.set(outer, choices.set(inner, choices.get(inner) ?? []));
        choices.get(inner)?.push(row);
      }
      const isFirst = links.push(link) === 1;
      lanes = lanes.flatMap(({ values, rows }, index) => {
        const choices = [
          ...(byKnown.get(joinKey(known.map(({ strand }) => values.get(strand) as Json)))?.values() ?? []),
        ];
        return (isFirst || choices.length === 0 ? choices : [choices[index % choices.length]]).map((found) => ({
          values: new Map([...values, ...shared.map(({ strand, at }) => [strand, found[0][at]] as const)]),
          rows: new Map(rows).set(link, found),
        }));
      });
    }
  }
  return new Map(links.map((link) => [link, lanes.map(({ rows }) => rows.get(link) as Row[])]));
}

export function groupByLanes(plans: readonly Plan[]): Group[] {
  const strands = strandsOf(plans);
  strands.forEach(leaveOneSource);
  let groups: Set<Plan>[] = [];
  for (const strand of strands) {
    const met = groups.filter((group) => [...strand.keys()].some((plan) => group.has(plan)));
    groups = [
      ...groups.filter((group) => !met.includes(group)),
      new Set([...met.flatMap((group) => [...group]), ...strand.keys()]),
    ];
    for (const [plan, columns] of strand)
      plan.lanes = { count: 1, columns: new Set([...(plan.lanes?.columns ?? []), ...columns]) };
  }
  return groups.map((group) => ({ plans: [...group], existing: existingLanes([...group], strands) }));
}

/** Whether a key has so few values in a lane that fewer lanes would mean fewer rows. */
function isTight({ keys, lanes, columns }: Plan): boolean {
  const hasFewValues = (name: string): boolean =>
    lanes?.columns.has(name) ||
    columns.some((column) => column.name === name && /^(bool|enum)$/.test(column.type.name));
  return keys.some((key) => key.columns.every(hasFewValues));
}

/** Sets the number of lanes from the tables' counts, and lays existing rows out in them. */
export function countLanes({ plans, existing }: Group): void {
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
