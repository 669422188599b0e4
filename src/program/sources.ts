import { rowsUnder, withoutMembers } from "../../operators/gen/tables.js";
import type { Operation, Run } from "../../operators/run.js";
import { Excerpt } from "./dependencies.js";
import type { Node, TableMark } from "./program.js";
import { type Shape, Shapes } from "./shape.js";
import type { Part } from "./tables.js";
import { mayBeOmitted, unwrap } from "./tree.js";

/** Where the rows of a table come from. */
export interface RowSource {
  readonly name: string;
  /** The table whose indexes it goes by; absent for the records. */
  readonly part: Part | undefined;
  /** Gives the row at an index, or with `isGroup` a list of any number of rows. */
  readonly node: Node;
  readonly isGroup: boolean;
  /** The shape of a row, where that is not the node's. For a `gen.table` of what is no list, it is absent. */
  readonly shape?: Shape;
  /** Of a `gen.table`: its parent, the member that holds it, and its place. */
  readonly parent?: RowSource;
  readonly key?: string;
  readonly mark?: TableMark;
}

export function rowNodeOf(part: Part | undefined, root: Node): Node {
  return part?.node.kind === "repeat" ? part.node.body : (part?.node ?? root);
}

/** The rows as JSON has them, with their `gen.table`s inside. */
export function nestedSource(name: string, part: Part | undefined, root: Node): RowSource {
  const row = rowNodeOf(part, root);
  // A whole record that is left out is a matter for its writer.
  const isGroup = part !== undefined && mayBeOmitted(row);
  return { name, part, isGroup, node: isGroup ? { kind: "array", items: [row], omits: true } : row };
}

/** A row with only the members that are kept, if it is an object template, and the bindings that those need. */
function narrowed(row: Node, isKept: (key: string) => boolean, run: Run): Node | undefined {
  // A reference may need any variable.
  if (row.kind === "let" && row.bindings[0]?.isVariable) {
    const body = narrowed(row.body, isKept, run);
    return body && { ...row, body };
  }
  const { wrappers, core } = unwrap(row);
  if (core.kind !== "object") return undefined;
  const excerpt = new Excerpt(run);
  return excerpt.rewrap(
    wrappers,
    excerpt.keep({ ...core, members: new Map([...core.members].filter(([key]) => isKept(key))) }),
  );
}

function tablesIn(shape: Shape | undefined): ReadonlyMap<string, TableMark> | undefined {
  return shape?.kind === "object" ? shape.tables : undefined;
}

function withoutTables(shape: Shape | undefined): Shape | undefined {
  if (shape?.kind !== "object") return shape;
  return { kind: "object", members: new Map([...shape.members].filter(([key]) => !shape.tables?.has(key))) };
}

/** A table without its `gen.table`s, and then each of those, parents first. */
export function flatSources(name: string, part: Part | undefined, root: Node, run: Run): RowSource[] {
  const row = rowNodeOf(part, root);
  const rowShape = new Shapes(run).of(row);

  function groupOf(keys: readonly string[], shape: Shape | undefined, site: number): Node {
    const apply: Operation = (run, value) =>
      rowsUnder(run, value, keys).map((each) => withoutMembers(each, tablesIn(shape)));
    const source = keys.length > 0 && narrowed(row, (key) => key === keys[0], run);
    return { kind: "call", site, apply, args: [source || row], type: "list" };
  }

  function withChildren(parent: RowSource, shape: Shape | undefined, keys: readonly string[]): RowSource[] {
    if (shape?.kind !== "object" || !shape.tables) return [parent];
    const children = [...shape.tables].flatMap(([key, mark]) => {
      run.spendValues(100);
      const list = shape.members.get(key) as Shape;
      const item =
        list.kind === "list"
          ? list.item
          : list.kind === "nothing" || (list.kind === "value" && list.type === "any")
            ? list
            : undefined;
      const node = groupOf([...keys, key], item, mark.site);
      return withChildren(
        { name: mark.name, part, node, isGroup: true, shape: withoutTables(item), parent, key, mark },
        item,
        [...keys, key],
      );
    });
    return [parent, ...children];
  }

  const tables = tablesIn(rowShape);
  if (!tables) return [nestedSource(name, part, root)];
  const own = narrowed(row, (key) => !tables.has(key), run);
  return withChildren(
    { name, part, node: own ?? groupOf([], rowShape, 0), isGroup: !own, shape: withoutTables(rowShape) },
    rowShape,
    [],
  );
}
