import { FakelogicError } from "../../operators/errors.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Node } from "./program.js";
import { unwrap, type Wrapper } from "./tree.js";

/** The name of a schema that is one table. */
export const SINGLE_TABLE = "root";

/** A node that can be evaluated by itself, after the wrappers around it. */
export interface Part {
  readonly trail: readonly Wrapper[];
  readonly node: Node;
}

export function partOf(node: Node, outer: readonly Wrapper[] = []): Part {
  const { wrappers, core } = unwrap(node);
  return { trail: [...outer, ...wrappers], node: core };
}

/** The members of a part that is an object template. */
export function membersOf({ node, trail }: Part): Map<string, Part> {
  return new Map(node.kind === "object" ? [...node.members].map(([key, member]) => [key, partOf(member, trail)]) : []);
}

export interface Layout {
  /** Whether the schema is one table, a set of tables, or neither, so that the rows are the records. */
  readonly kind: "table" | "tables" | "records";
  readonly tables: ReadonlyMap<string, Part>;
}

export function layoutOf(root: Node): Layout {
  const schema = partOf(root);
  if (schema.node.kind === "repeat") return { kind: "table", tables: new Map([[SINGLE_TABLE, schema]]) };
  const kinds =
    schema.node.kind === "object" ? [...schema.node.members.values()].map((member) => unwrap(member).core.kind) : [];
  const hasChildren = schema.node.kind === "object" && schema.node.tables !== undefined;
  const isSet =
    !hasChildren && kinds.includes("repeat") && kinds.every((kind) => kind === "repeat" || kind === "object");
  return isSet ? { kind: "tables", tables: membersOf(schema) } : { kind: "records", tables: new Map() };
}

export function unknownTable(name: string, names: readonly string[]): FakelogicError {
  const advice =
    names.length > 0
      ? `The tables are ${listNames(names)}.`
      : "A schema has tables if it is a `gen.repeat`, or if its members are only `gen.repeat`s and objects.";
  return new FakelogicError(
    "InvalidConfig",
    `There is no table ${quoteName(name)}${didYouMean(nearest(name, names), advice)}`,
  );
}

/** Refuses an override that would count nothing. */
export function checkRowCounts(
  root: Node,
  rowCounts: ReadonlyMap<string, number>,
  childTables: ReadonlyMap<string, string>,
): void {
  if (rowCounts.size === 0) return;
  const child = [...rowCounts.keys()].find((key) => childTables.has(key));
  if (child !== undefined) {
    const message = `The rows of ${quoteName(child)} follow from those of ${quoteName(childTables.get(child) as string)}. Set that table's count.`;
    throw new FakelogicError("InvalidConfig", message);
  }
  const schema = partOf(root);
  const parts = schema.node.kind === "repeat" ? new Map([[SINGLE_TABLE, schema]]) : membersOf(schema);
  const counted = [...parts].filter(([, { node }]) => node.kind === "repeat").map(([name]) => name);
  const name = [...rowCounts.keys()].find((key) => !counted.includes(key));
  if (name === undefined) return;
  if (!parts.has(name)) throw unknownTable(name, counted);
  throw new FakelogicError(
    "InvalidConfig",
    `${quoteName(name)} has no count to override. Make it a \`gen.repeat\`, or give the entity a \`count\`.`,
  );
}
