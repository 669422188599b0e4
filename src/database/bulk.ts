import type { Runtime } from "../engine/runtime.js";
import { select, type Slice, sliceOf } from "../engine/selection.js";
import type { Column } from "../frontends/database/catalog.js";
import type { OutputColumn } from "../output/columns.js";
import { type Document, linesOf, type OutputRequest } from "../output/document.js";
import type { Setup } from "../output/node/job.js";
import type { RowSource } from "../program/sources.js";
import { DRIVERS } from "./all-drivers.js";
import type { DatabaseName } from "./all-traits.js";
import type { BulkFormat } from "./driver.js";

/** A config's table on its way into a database that has a bulk format. It is plain data, so that a worker can get it. */
export interface BulkPlan {
  readonly database: DatabaseName;
  readonly source: string;
  readonly table: string;
  readonly columns: readonly Column[];
  readonly cells: readonly OutputColumn[];
}

/** With `bulk`, a worker writes that table in place of the request's documents. */
export interface BulkSetup extends Setup {
  readonly bulk?: BulkPlan;
}

export function bulkDocument(slice: Slice, plan: BulkPlan): Document {
  const format = DRIVERS[plan.database].bulkFormat as BulkFormat;
  const cells = plan.cells.map(({ path }, at) => ({
    before: at > 0 ? format.separator : "",
    path,
    notation: format.notationOf(plan.table, plan.columns[at]),
  }));
  return { pieces: [linesOf(slice, { kind: "cells", cells }, "\n")] };
}

/** The same document, for a worker that starts from the config. */
export function planBulk(runtime: Runtime, request: OutputRequest, plan: BulkPlan): Document {
  const { session, sources } = select(runtime, request);
  const source = sources.find(({ name }) => name === plan.source) as RowSource;
  return bulkDocument(sliceOf(session, source, request), plan);
}
