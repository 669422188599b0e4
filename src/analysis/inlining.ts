import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";

// A use is written out where it stands, so that types, references, keys and streaming see through it. That would
// let a program grow with the paths through its definitions, so those that are large and much used are shared.

/** The most values that all the copies of one definition may have together. */
const MOST_COPIED = 2000;

export interface Inlining {
  /** The definitions that are not written out. */
  readonly shared: ReadonlySet<string>;
  /** The highest level that a `gen.index` or `gen.count` in any definition asks for. */
  readonly levels: number;
}

interface DefinitionOutline {
  size: number;
  levels: number;
  readonly uses: string[];
}

function outlineOf(value: Json | undefined, definitions: JsonObject, outline: DefinitionOutline): DefinitionOutline {
  outline.size += 1;
  if (typeof value !== "object" || value === null) return outline;
  const firstOf = (key: string): Json | undefined =>
    isObject(value) && key in value ? ((([value[key]] as unknown[]).flat()[0] as Json) ?? 1) : undefined;
  const [name, level] = [firstOf("gen.use"), firstOf("gen.index") ?? firstOf("gen.count")];
  if (typeof name === "string" && Object.hasOwn(definitions, name)) outline.uses.push(name);
  if (typeof level === "number") outline.levels = Math.max(outline.levels, level);
  for (const member of Object.values(value)) outlineOf(member, definitions, outline);
  return outline;
}

/** The definitions that the roots lead to, in groups that use each other, each group after those that it uses (Tarjan). */
function groupsOf(roots: readonly string[], usesOf: (name: string) => readonly string[]): string[][] {
  const groups: string[][] = [];
  const open: string[] = [];
  const lowest = new Map<string, number>();
  function visit(name: string): number {
    const known = lowest.get(name);
    if (known !== undefined) return known;
    const place = open.push(name) - 1;
    lowest.set(name, place);
    const low = usesOf(name).reduce((least, used) => Math.min(least, visit(used)), place);
    lowest.set(name, low);
    if (low < place) return low;
    groups.push(open.splice(place));
    for (const member of groups[groups.length - 1]) lowest.set(member, Infinity);
    return Infinity;
  }
  roots.forEach(visit);
  return groups;
}

export function planInlining({ variables = {}, definitions = {}, schema }: Config): Inlining {
  const blank = (): DefinitionOutline => ({ size: 0, levels: 0, uses: [] });
  const outlines = new Map<string, DefinitionOutline>();
  const outlined = (name: string): DefinitionOutline =>
    outlines.get(name) ??
    (outlines.set(name, outlineOf(definitions[name], definitions, blank())).get(name) as DefinitionOutline);
  const { uses: roots } = outlineOf([variables, schema], definitions, blank());
  const groups = groupsOf(roots, (name) => outlined(name).uses);
  const counts = new Map<string, number>();
  for (const name of [...roots, ...[...outlines.values()].flatMap(({ uses }) => uses)])
    counts.set(name, (counts.get(name) ?? 0) + 1);

  const shared = new Set<string>();
  let levels = 0;
  for (const group of groups) {
    for (const name of group) {
      const outline = outlined(name);
      const count = counts.get(name) as number;
      const isRecursive = group.length > 1 || outline.uses.includes(name);
      for (const used of outline.uses) if (!shared.has(used)) outline.size += outlined(used).size;
      if (isRecursive || (count > 1 && count * outline.size > MOST_COPIED)) shared.add(name);
      levels = Math.max(levels, outline.levels);
    }
  }
  return { shared, levels };
}
