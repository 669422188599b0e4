import { pathSteps } from "../../operators/logic/member.js";
import type { Node, RefNode } from "./program.js";
import { type Layout, type Part, SINGLE_TABLE } from "./tables.js";
import { branchesOf, childrenOf, unwrap } from "./tree.js";

// What a config guarantees about the columns of a table, read off its program.

export interface Target {
  readonly table: string;
  readonly column: string | undefined;
}

const isNull = (node: Node): boolean => node.kind === "literal" && (node.value ?? null) === null;

/** The node that makes a value where it is not null, past wrappers and through the given bindings. */
function originOf(node: Node, isFollowed: (binding: object) => boolean): Node {
  for (;;) {
    const { core } = unwrap(node);
    const branches = branchesOf(core)?.filter((branch) => !isNull(branch));
    const binding =
      core.kind === "read" && core.segments.length === 1 && !core.visible.element ? core.binding : undefined;
    if (core.kind === "result") node = core.value;
    else if (core.kind === "call" && core.isGuard) node = core.args[0];
    else if (branches?.length === 1) node = branches[0];
    else if (binding && isFollowed(binding)) node = binding.value;
    else return core;
  }
}

/** The expressions of a row's columns, where the row is an object template. */
export function fieldsOf(row: Node): ReadonlyMap<string, Node> {
  const { core } = unwrap(row);
  return core.kind === "object" ? core.members : new Map();
}

/** Whether no two rows share a value here, null aside. `part` is absent where the rows are the records. */
export function isUnique(field: Node, row: Node, part: Part | undefined): boolean {
  const ownBindings = new Set<object>(
    unwrap(row).wrappers.flatMap((wrapper) => (wrapper.kind === "let" ? wrapper.bindings : [])),
  );
  const isRowNumber = (node: Node): boolean => {
    if (!part) return node.kind === "record";
    return node.kind === "slot" && part.node.kind === "repeat" && node.slot === part.node.indexSlot;
  };
  const isDistinct = (node: Node): boolean =>
    isRowNumber(node) || (node.kind === "fake" && node.sampler.isUnique === true);
  const origin = originOf(field, (binding) => ownBindings.has(binding));
  if (origin.kind !== "logic" || origin.operator !== "cat") return isDistinct(origin);
  const varying = origin.args.filter((arg) => arg.kind !== "literal");
  return varying.length === 1 && varying[0].kind === "call" && isDistinct(varying[0].args[0]);
}

function targetOfPath(path: string, { kind, tables }: Layout): Target | undefined {
  if (kind === "table") return { table: SINGLE_TABLE, column: path === "" ? undefined : path };
  const [step] = pathSteps(path, (name) => tables.has(name));
  return step && { table: step.key, column: step.rest };
}

/** The column that a field's value always comes from, if there is one. */
export function referenceOf(field: Node, layout: Layout): Target | undefined {
  const origin = originOf(field, () => true);
  if (origin.kind === "ref") return origin.isRow ? undefined : targetOfPath(origin.path, layout);
  if (origin.kind !== "read" || !origin.binding || origin.segments.length !== 2 || !isNull(origin.fallback))
    return undefined;
  const row = originOf(origin.binding.value, () => true);
  const target = row.kind === "ref" && row.isRow ? targetOfPath(row.path, layout) : undefined;
  return target && target.column === undefined ? { table: target.table, column: origin.segments[1] } : undefined;
}

function referencesIn(node: Node): RefNode[] {
  return node.kind === "ref" ? [node] : childrenOf(node).flatMap(referencesIn);
}

/** The tables' names, each after those that it refers to, as far as cycles allow. */
export function parentsFirst(layout: Layout): string[] {
  const entered = new Set<string>();
  const order: string[] = [];
  function visit(name: string): void {
    if (entered.has(name)) return;
    entered.add(name);
    const { node } = layout.tables.get(name) as Part;
    const fields = [...fieldsOf(node.kind === "repeat" ? node.body : node).values()];
    const targets = [
      ...fields.map((field) => referenceOf(field, layout)),
      ...referencesIn(node).map(({ path }) => targetOfPath(path, layout)),
    ];
    for (const target of targets) if (target) visit(target.table);
    order.push(name);
  }
  for (const name of layout.tables.keys()) visit(name);
  return order;
}
