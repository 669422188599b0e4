import { pathSteps } from "../../operators/logic/member.js";
import type { Run } from "../../operators/run.js";
import { Excerpt } from "./dependencies.js";
import type { Node, ObjectNode, RepeatNode } from "./program.js";
import { Shapes } from "./shape.js";
import { isBranchOfIf, isIf, literal, unwrap } from "./tree.js";

/** What a reference asks of the schema. */
export interface ProjectionRequest {
  readonly site: number;
  readonly path: string;
  /** Whether it ends in one element of the array at the path. */
  readonly isRow: boolean;
  /** The members of that row that are read, where not all are. */
  readonly members: ReadonlySet<string> | undefined;
}

/** Tells the array above it to try another element. */
const NOWHERE = literal(undefined);

/** The schema, cut down to what the request needs; `undefined` where nothing can stand at its path. */
export function project(
  schema: Node,
  { site, path: wholePath, isRow, members }: ProjectionRequest,
  run: Run,
): Node | undefined {
  const excerpt = new Excerpt(run);

  function wholeRow(node: Node): Node {
    const { wrappers, core } = unwrap(node);
    if (!members || core.kind !== "object") return excerpt.keep(node);
    const narrowed: ObjectNode = {
      ...core,
      members: new Map([...core.members].filter(([key]) => members.has(key))),
    };
    return excerpt.rewrap(wrappers, excerpt.keep(narrowed));
  }

  const inElement = (node: Node, path: string | undefined): Node | undefined =>
    path === undefined ? wholeRow(node) : visit(node, path);

  function inRepeat(node: RepeatNode, path: string | undefined): Node | undefined {
    const body = inElement(node.body, path);
    if (!body) return undefined;
    const uniques = node.uniques.filter(({ attempt }) => excerpt.needs(attempt));
    for (const { key } of uniques) excerpt.keep(key);
    return { ...node, kind: "pick", count: excerpt.keep(node.count), body, uniques };
  }

  function inObject(node: ObjectNode, path: string): Node | undefined {
    for (const { key, rest } of pathSteps(path, (name) => node.members.has(name))) {
      const found = visit(node.members.get(key) as Node, rest);
      if (found) return found;
    }
    return undefined;
  }

  function inEach(nodes: readonly Node[], find: (node: Node, index: number) => Node | undefined): Node[] | undefined {
    const found = nodes.map(find);
    return found.some(Boolean) ? found.map((node) => node ?? NOWHERE) : undefined;
  }

  function inValue(node: Node, path: string | undefined): Node | undefined {
    const shapes = new Shapes(run);
    const shape = shapes.at(shapes.of(node), path, true);
    const isRowless = shape?.kind === "nothing" || (shape?.kind === "value" && shape.type !== "any");
    return !shape || (isRow && isRowless)
      ? undefined
      : { kind: "pickValue", site, value: excerpt.keep(node), path, isRow };
  }

  function visit(node: Node, path: string | undefined): Node | undefined {
    run.spendValues(1);
    if (path === undefined && !isRow) return excerpt.keep(node);
    if (isIf(node)) {
      const isBranch = (index: number): boolean => isBranchOfIf(index, node.args.length);
      const found = inEach(node.args, (arg, index) => (isBranch(index) ? visit(arg, path) : undefined));
      return (
        found && {
          ...node,
          type: "any",
          args: node.args.map((arg, index) => (isBranch(index) ? found[index] : excerpt.keep(arg))),
        }
      );
    }
    switch (node.kind) {
      case "object":
        return path === undefined ? wholeRow(node) : inObject(node, path);
      case "repeat":
        return inRepeat(node, path);
      case "array": {
        const items = inEach(node.items, (item) => inElement(item, path));
        return node.items.length === 0 ? NOWHERE : items && { kind: "pickItem", site, items };
      }
      case "choose": {
        const branches = inEach(node.branches, (branch) => visit(branch, path));
        return branches && { kind: "choose", selector: excerpt.keep(node.selector), branches };
      }
      case "let":
      case "shifted": {
        const body = visit(node.body, path);
        return body && excerpt.rewrap([node], body);
      }
      default:
        return inValue(node, path);
    }
  }

  // `{"gen.row": [""]}` is a row of a schema that is one table.
  return visit(schema, wholePath === "" && unwrap(schema).core.kind !== "object" ? undefined : wholePath);
}
