import type { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Problems } from "../../source/problems.js";
import type { Schema } from "./schema.js";

export interface Selection {
  readonly component?: string;
  readonly operation?: string;
  /** Other documents, by URI, which may be relative to the source. */
  readonly references: ReadonlyMap<string, Json>;
}

/** The schema that is chosen in a JSON Schema or an OpenAPI document. Only what it leads to is read. */
export declare function readSchema(document: Json, selection: Selection, problems: Problems, run: Run): Schema;
