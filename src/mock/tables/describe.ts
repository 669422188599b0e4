import { Cursor } from "../../engine/cursor.js";
import type { Runtime } from "../../engine/runtime.js";
import { select } from "../../engine/selection.js";
import { isRowNumber, templateOf } from "../../program/keys.js";
import { createRelations, declaredRelations, type Relations } from "./relations.js";
import { type GeneratedRows, generatedRows } from "./rows.js";
import type { TableDescription } from "./table.js";

/** What the config tells of its tables. No row is made yet. */
export function describeTables(runtime: Runtime): {
  descriptions: Map<string, TableDescription>;
  relations: Relations;
} {
  const { root } = runtime.program;
  const { session, sources } = select(runtime, {});
  const declared = declaredRelations(sources, root, runtime.layout);
  const descriptions = new Map<string, TableDescription>();
  for (const source of sources) {
    const { name } = source;
    const { fields } = templateOf(source, root);
    const referenced = declared.find(({ parent, parentColumn }) => parent === name && fields.has(parentColumn));
    const key = fields.has("id") || !referenced ? "id" : referenced.parentColumn;
    const field = fields.get(key);
    let rows: GeneratedRows | undefined;
    descriptions.set(name, {
      name,
      key,
      isNumbered: field !== undefined && !source.isGroup && isRowNumber(field, source),
      isSingle: !source.parent && source.part?.node.kind !== "repeat",
      seedKey: runtime.settings.seedKey,
      mayHave: (column) => fields.size === 0 || fields.has(column),
      rows: () => (rows ??= generatedRows(new Cursor(session, source))),
    });
  }
  return { descriptions, relations: createRelations(declared, descriptions) };
}
