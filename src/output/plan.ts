import { explainExhaustion } from "../../operators/limits.js";
import type { Runtime } from "../engine/runtime.js";
import { select, type Selection } from "../engine/selection.js";
import { csvDocuments } from "./csv.js";
import type { Document, OutputRequest } from "./document.js";
import { jsonDocuments, ndjsonDocuments } from "./json.js";
import { sqlDocuments } from "./sql/sql.js";

const PLANNERS: Record<OutputRequest["format"], (selection: Selection, request: OutputRequest) => Document[]> = {
  json: jsonDocuments,
  ndjson: ndjsonDocuments,
  csv: csvDocuments,
  sql: sqlDocuments,
};

/** In SQL, `table` names the one table of a schema that has no names. */
export function withTableName(runtime: Runtime, given: OutputRequest): OutputRequest {
  const isKnown = runtime.program.childTables.size > 0 && runtime.tableNames.includes(given.table as string);
  const isNaming = given.format === "sql" && (runtime.layout.kind !== "tables" || given.each !== undefined) && !isKnown;
  return isNaming ? { ...given, table: undefined, name: given.table ?? given.name } : given;
}

/** What a request writes, with no row made yet: one document, or in NDJSON and CSV one for each table. */
export function planOutput(runtime: Runtime, given: OutputRequest): Document[] {
  const request = withTableName(runtime, given);
  try {
    return PLANNERS[request.format](select(runtime, request, request.format === "json"), request);
  } catch (error) {
    throw explainExhaustion(error);
  }
}
