import { FakelogicError } from "../../operators/errors.js";
import { quoteName } from "../../operators/value/describe.js";
import { type Shape, Shapes } from "../program/shape.js";
import type { Cursor } from "../engine/cursor.js";
import type { Runtime } from "../engine/runtime.js";

/** The column of a row that is not an object, or whose keys the config does not tell. */
const WHOLE_ROW = "value";

export interface OutputColumn {
  readonly name: string;
  /** The keys that lead to it from the row. */
  readonly path: readonly string[];
  readonly shape: Shape;
}

/** Columns follow from the config, so every row, shard and worker has the same. `flattens` opens nested objects. */
export function outputColumnsOf(runtime: Runtime, cursor: Cursor, flattens: boolean): OutputColumn[] {
  const run = runtime.createRun();
  const columns = new Map<string, OutputColumn>();

  function collect(shape: Shape, path: readonly string[]): void {
    const name = path.length === 0 ? WHOLE_ROW : path.join(".");
    // A column is kept for the whole run, and weighs as much as many values.
    run.spend({ values: 20 + path.length, characters: name.length });
    if (shape.kind === "object" && shape.members.size > 0 && (flattens || path.length === 0)) {
      for (const [key, member] of shape.members) collect(member, [...path, key]);
    } else if (columns.has(name)) {
      throw new FakelogicError(
        "InvalidConfig",
        `Two fields would both be the column ${quoteName(name)}. Rename one of them.`,
      );
    } else {
      columns.set(name, { name, path, shape });
    }
  }

  const { node, isGroup, shape } = cursor.source;
  cursor.aboutRow(() => {
    const given = shape ?? new Shapes(run).of(node);
    collect(!shape && isGroup && given.kind === "list" ? given.item : given, []);
  });
  return [...columns.values()];
}
