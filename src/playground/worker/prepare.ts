import { FakelogicError } from "../../../operators/errors.js";
import { DEFAULT_LIMITS } from "../../../operators/limits.js";
import { describe } from "../../../operators/value/describe.js";
import { readTypedCount } from "../../config/count.js";
import { LOGICS, type Options } from "../../config/options.js";
import { loadSource, type Loaded } from "../../library/load.js";
import type { RowsOptions } from "../../engine/selection.js";
import type { Runtime } from "../../engine/runtime.js";
import { definitionsOf, DocumentPlace, isOpenApi } from "../../frontends/json-schema/reading/places.js";
import { SOURCE_URI } from "../../frontends/json-schema/reading/uris.js";
import { createGenerator, type DataGenerator, runtimeOf } from "../../library/generator.js";
import { Problems } from "../../source/problems.js";
import { read } from "../../source/read.js";
import type { EditorDraft } from "../protocol.js";

export interface PreparedDraft {
  readonly loaded: Loaded;
  readonly generator: DataGenerator;
  readonly runtime: Runtime;
  readonly request: RowsOptions;
  /** Empty unless the schema is a set of tables. */
  readonly tables: readonly string[];
}

/** The names of an OpenAPI document's schemas, and none for any other source. */
export function componentsOf(source: string): string[] {
  try {
    const document = read(source, DEFAULT_LIMITS, new Problems(false));
    return isOpenApi(document) ? definitionsOf(new DocumentPlace(document, SOURCE_URI)).map(({ key }) => key) : [];
  } catch {
    // `check` says what is wrong.
    return [];
  }
}

export function draftOptions({ source, seed, locale, logic, component }: EditorDraft): Options {
  const components = componentsOf(source);
  return {
    seed: seed || undefined,
    locale: locale || undefined,
    logic: LOGICS.find((name) => name === logic),
    component: components.includes(component) ? component : components[0],
  };
}

function loadRepeatably(draft: EditorDraft): Loaded {
  const options = draftOptions(draft);
  // Only as for a check, since `gen.mask` would refuse to go on without a seed.
  const { settings, config } = loadSource(draft.source, options, new Problems(false, true));
  const drawn = { seed: draft.drawnSeed, now: config.metadata?.now === undefined ? draft.drawnAt : undefined };
  return loadSource(draft.source, settings.isSeeded ? options : { ...options, ...drawn }, new Problems(false));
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
