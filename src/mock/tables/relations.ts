import pluralize from "pluralize";
import { isSameValue, referencedColumn, templateOf } from "../../program/keys.js";
import type { Node } from "../../program/program.js";
import type { RowSource } from "../../program/sources.js";
import type { Layout } from "../../program/tables.js";
import type { TableDescription } from "./table.js";

/** A child's column that holds a value of its parent's column. */
export interface TableRelation {
  readonly child: string;
  readonly column: string;
  readonly parent: string;
  readonly parentColumn: string;
}

/** The path from the top of the schema to a table's rows. */
const pathOf = ({ name, parent, key }: RowSource): string => (parent ? `${pathOf(parent)}.${key}` : name);

function ancestorsOf({ parent }: RowSource): RowSource[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** The relations that a config makes: by a reference, or by a child table's field that repeats its parent's id. */
export function declaredRelations(sources: readonly RowSource[], root: Node, layout: Layout): TableRelation[] {
  function targetOf(source: RowSource, field: Node): Pick<TableRelation, "parent" | "parentColumn"> | undefined {
    for (const ancestor of ancestorsOf(source)) {
      const id = templateOf(ancestor, root).fields.get("id");
      if (id && isSameValue(field, id)) return { parent: ancestor.name, parentColumn: "id" };
    }
    const { table, column } = referencedColumn(field, layout) ?? {};
    if (column === undefined) return undefined;
    const path = `${table}.${column}`;
    const parent = sources.findLast((other) => path.startsWith(`${pathOf(other)}.`));
    return parent && { parent: parent.name, parentColumn: path.slice(pathOf(parent).length + 1) };
  }

  return sources.flatMap((source) =>
    [...templateOf(source, root).fields].flatMap(([column, field]) => {
      const target = targetOf(source, field);
      return target ? { child: source.name, column, ...target } : [];
    }),
  );
}

export interface Relations {
  /** By which `child` belongs to `parent`. Where the config makes none, it is json-server's `userId`. */
  between(child: string, parent: string): TableRelation;
  /** All that tell which rows of other tables refer to a row of `parent`. */
  to(parent: string): TableRelation[];
  /** What `_expand=name` means for `child`. */
  named(child: string, name: string): TableRelation | undefined;
}

export function createRelations(
  declared: readonly TableRelation[],
  tables: ReadonlyMap<string, TableDescription>,
): Relations {
  const keyOf = (table: string): string => tables.get(table)?.key ?? "id";
  const byName = (child: string, parent: string, name = pluralize.singular(parent)): TableRelation => ({
    child,
    column: `${name}Id`,
    parent,
    parentColumn: keyOf(parent),
  });

  /** A column that copies another field of the parent, such as its name, counts only where none has the key. */
  function linking(child: string, parent: string): TableRelation[] {
    const all = declared.filter((relation) => relation.child === child && relation.parent === parent);
    const keyed = all.filter(({ parentColumn }) => parentColumn === keyOf(parent));
    return keyed.length > 0 ? keyed : all.slice(0, 1);
  }

  function between(child: string, parent: string): TableRelation {
    const all = linking(child, parent);
    const usual = byName(child, parent);
    return all.find(({ column }) => column === usual.column) ?? all[0] ?? usual;
  }

  return {
    between,
    to: (parent) =>
      [...tables].flatMap(([child, { isSingle, mayHave }]) => {
        const all = linking(child, parent);
        const relations = all.length > 0 ? all : [byName(child, parent)];
        return isSingle ? [] : relations.filter(({ column }) => mayHave(column));
      }),
    named(child, name) {
      const own = declared.find((each) => each.child === child && each.column.replace(/(_id|Id|ID)$/, "") === name);
      const parent = [pluralize(name), name].find((table) => tables.has(table));
      if (own || parent === undefined) return own;
      return linking(child, parent)[0] ?? byName(child, parent, name);
    },
  };
}
