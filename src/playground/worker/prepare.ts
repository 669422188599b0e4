import { FakelogicError } from "../../../operators/errors.js";
import { describe } from "../../../operators/value/describe.js";
import { readTypedCount } from "../../config/count.js";
import { LOGICS, type Options } from "../../config/options.js";
import { loadSource, type Loaded } from "../../library/load.js";
import type { RowsOptions } from "../../engine/selection.js";
import type { Runtime } from "../../engine/runtime.js";
import { createGenerator, type DataGenerator, runtimeOf } from "../../library/generator.js";
import { Problems } from "../../source/problems.js";
import type { EditorDraft } from "../protocol.js";

export interface PreparedDraft {
  readonly loaded: Loaded;
  readonly generator: DataGenerator;
  readonly runtime: Runtime;
  readonly request: RowsOptions;
  /** Empty unless the schema is a set of tables. */
  readonly tables: readonly string[];
}

export function draftOptions({ seed, locale, logic }: EditorDraft): Options {
  return { seed: seed || undefined, locale: locale || undefined, logic: LOGICS.find((name) => name === logic) };
}

function loadRepeatably(draft: EditorDraft): Loaded {
  const loaded = loadSource(draft.source, draftOptions(draft), new Problems(false, true));
  if (loaded.settings.isSeeded) return loadSource(draft.source, draftOptions(draft), new Problems(false));
  const now = loaded.config.metadata?.now === undefined ? draft.drawnAt : undefined;
  return loadSource(draft.source, { ...draftOptions(draft), seed: draft.drawnSeed, now }, new Problems(false));
}

function readCount(typed: string): number | undefined {
  const text = typed.trim();
  if (text === "") return undefined;
  const count = readTypedCount(text);
  if (count !== undefined) return count;
  const message = `The count is a whole number from 0 up, such as 1000 or 1e6, not ${describe(text)}.`;
  throw new FakelogicError("InvalidConfig", message);
}

/** Turns the controls into the request that the command's flags would make. */
export function prepareDraft(draft: EditorDraft): PreparedDraft {
  const { format } = draft;
  const loaded = loadRepeatably(draft);
  const generator: DataGenerator = createGenerator(loaded);
  const runtime = runtimeOf(generator);
  const tables = runtime.layout.kind === "tables" || runtime.program.childTables.size > 0 ? runtime.tableNames : [];
  const holdsOneTable = format === "csv" || format === "ndjson";
  const table = tables.includes(draft.table) ? draft.table : holdsOneTable ? tables.at(0) : undefined;
  // A count for whichever table is picked would leave the files of one set with references that lead nowhere.
  const count = tables.length > 0 ? undefined : readCount(draft.count);
  return { loaded, generator, runtime, tables, request: { table, count } };
}
