import { pathSteps } from "../../operators/logic/member.js";
import type { Node, Program, RefNode } from "./program.js";
import { rowNodeOf, type RowSource } from "./sources.js";
import { type Layout, type Part, SINGLE_TABLE } from "./tables.js";
import { branchesOf, childrenOf, NULL, unwrap } from "./tree.js";

// What a config guarantees about the columns of a table, read off its program.

export interface ReferencedColumn {
  readonly table: string;
  readonly column: string | undefined;
}

const isNull = (node: Node): boolean => node.kind === "literal" && (node.value ?? null) === null;

/** The node that makes a value where it is not null, past wrappers and through the given bindings. */
function originOf(node: Node, isFollowed: (binding: object) => boolean, passesNull = true): Node {
  for (;;) {
    const { core } = unwrap(node);
    const branches = branchesOf(core)?.filter((branch) => !isNull(branch));
    const binding =
      core.kind === "read" && core.segments.length === 1 && !core.visible.element ? core.binding : undefined;
    if (core.kind === "result") node = core.value;
    else if (core.kind === "call" && core.isGuard) node = core.args[0];
    else if (core.kind === "lazy" && core.isRedraw) node = core.args[0];
    else if (passesNull && branches?.length === 1) node = branches[0];
    else if (binding && isFollowed(binding)) node = binding.value;
    else return core;
  }
}

function bindingsOf(row: Node): Set<object> {
  return new Set(unwrap(row).wrappers.flatMap((wrapper) => (wrapper.kind === "let" ? wrapper.bindings : [])));
}

/** What is known of how a table's rows are made. */
export interface RowTemplate {
  readonly row: Node;
  /** The expressions of its columns, where the row is an object template. */
  readonly fields: ReadonlyMap<string, Node>;
  /** Whether each row is drawn by itself. Those of a `gen.table` may be one variable's, again and again. */
  readonly isDrawnAnew: boolean;
  /** The keys of `uniqueBy`. In a `gen.table` they hold among the rows of one parent. */
  readonly keys: readonly (readonly string[])[];
}

function fieldsOf(row: Node): ReadonlyMap<string, Node> {
  const { core } = unwrap(row);
  return core.kind === "object" ? core.members : new Map();
}

export function templateOf({ part, parent, key }: RowSource, root: Node): RowTemplate {
  if (!parent) {
    const row = rowNodeOf(part, root);
    return { row, fields: fieldsOf(row), isDrawnAnew: true, keys: part?.node.kind === "repeat" ? part.node.keys : [] };
  }
  const outer = templateOf(parent, root);
  const member = outer.fields.get(key as string) ?? NULL;
  const list = originOf(member, () => true);
  const row = list.kind === "repeat" || (list.kind === "loop" && list.operator === "map") ? list.body : NULL;
  const own = bindingsOf(outer.row);
  const isDrawnAnew = outer.isDrawnAnew && originOf(member, (binding) => own.has(binding)) === list;
  return { row, fields: fieldsOf(row), isDrawnAnew, keys: list.kind === "repeat" ? list.keys : [] };
}

/** Whether a child's field, where it is not null, is always the value of its parent's field. */
export function isSameValue(childField: Node, parentField: Node): boolean {
  const [a, b] = [originOf(childField, () => true), originOf(parentField, () => true, false)];
  if (a.kind === "slot" && b.kind === "slot") return a.slot === b.slot;
  if (a.kind !== "read" || b.kind !== "read") return a === b || (a.kind === "record" && b.kind === "record");
  const isPlain = ({ visible, fallback }: typeof a): boolean => !visible.element && isNull(fallback);
  return [a, b].every(isPlain) && a.binding === b.binding && a.segments.join() === b.segments.join();
}

function countsRows(node: Node, { part }: RowSource): boolean {
  if (!part) return node.kind === "record";
  return node.kind === "slot" && part.node.kind === "repeat" && node.slot === part.node.indexSlot;
}

/** Whether a field is always its row's number. */
export function isRowNumber(field: Node, source: RowSource): boolean {
  return countsRows(
    originOf(field, () => true, false),
    source,
  );
}

/** Whether no two rows share a value here, null aside. */
export function isUnique(field: Node, { row, isDrawnAnew }: RowTemplate, source: RowSource): boolean {
  const ownBindings = bindingsOf(row);
  const isDistinct = (node: Node): boolean =>
    (!source.parent && countsRows(node, source)) ||
    (isDrawnAnew && node.kind === "fake" && node.sampler.isUnique === true);
  const origin = originOf(field, (binding) => ownBindings.has(binding));
  if (origin.kind !== "logic" || origin.operator !== "cat") return isDistinct(origin);
  const varying = origin.args.filter((arg) => arg.kind !== "literal");
  return varying.length === 1 && varying[0].kind === "call" && isDistinct(varying[0].args[0]);
}

function targetOfPath(path: string, { kind, tables }: Layout): ReferencedColumn | undefined {
  if (kind === "table") return { table: SINGLE_TABLE, column: path === "" ? undefined : path };
  const [step] = pathSteps(path, (name) => tables.has(name));
  return step && { table: step.key, column: step.rest };
}

/** The column that a field's value always comes from, if there is one. */
export function referencedColumn(field: Node, layout: Layout): ReferencedColumn | undefined {
  const origin = originOf(field, () => true);
  if (origin.kind === "ref") return origin.isRow ? undefined : targetOfPath(origin.path, layout);
  if (origin.kind !== "read" || !origin.binding || origin.segments.length !== 2 || !isNull(origin.fallback))
    return undefined;
  const row = originOf(origin.binding.value, () => true);
  const target = row.kind === "ref" && row.isRow ? targetOfPath(row.path, layout) : undefined;
  return target && target.column === undefined ? { table: target.table, column: origin.segments[1] } : undefined;
}

function referencesIn(node: Node): RefNode[] {
  return [...(node.kind === "ref" ? [node] : []), ...childrenOf(node).flatMap(referencesIn)];
}

/** The tables' names, each after those that it refers to, as far as cycles allow. */
export function parentsFirst(layout: Layout, { deals }: Program): string[] {
  const entered = new Set<string>();
  const order: string[] = [];
  function visit(name: string): void {
    if (entered.has(name)) return;
    entered.add(name);
    const { node } = layout.tables.get(name) as Part;
    const fields = [...fieldsOf(node.kind === "repeat" ? node.body : node).values()];
    const targets = [
      ...fields.map((field) => referencedColumn(field, layout)),
      ...referencesIn(node).map(({ path }) => targetOfPath(path, layout)),
    ];
    // A parent may read its children, as for a total.
    const isChild = (table: string): boolean => deals.some((deal) => deal.parent === name && deal.child === table);
    for (const { child, parent } of deals) if (child === name) visit(parent);
    for (const target of targets) if (target && !isChild(target.table)) visit(target.table);
    order.push(name);
  }
  for (const name of layout.tables.keys()) visit(name);
  return order;
}
