import { FakelogicError } from "../../operators/errors.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Runtime } from "../engine/runtime.js";
import { type RowsOptions, select, type Slice } from "../engine/selection.js";
import type { Location } from "../source/problems.js";
import { cellOf } from "../engine/compile/target.js";
import type { OutputRequest } from "../output/document.js";
import type { Output } from "../output/node/destination.js";
import { DocumentWriter, type WriterOptions } from "../output/node/document-writer.js";
import type { Setup } from "../output/node/job.js";
import { withTableName } from "../output/plan.js";
import { type SqlTable, tablesOf } from "../output/sql/tables.js";
import { DRIVERS } from "./all-drivers.js";
import { bulkDocument, type BulkPlan, type BulkSetup } from "./bulk.js";
import type { DatabaseCatalog, Feed } from "./connection.js";
import { requireColumn, requireTable } from "./names.js";
import { placeIn } from "./place.js";

export interface FeedOptions {
  /** Which rows; all tables by default. `name` is for a lone table that `table` does not name. */
  readonly request?: RowsOptions & Pick<OutputRequest, "name" | "shard">;
  /** What workers need to load the same config, with the seed and `now` settled. Without it there are none. */
  readonly setup?: Omit<Setup, "request">;
  readonly workers?: number;
  /** Gets the rows made so far, and those of all feeds. A `gen.table` counts its parent's rows. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ConfigFeed extends Feed {
  /** Where the source writes one of the `columns`, or else the table. */
  placeOf(column?: string): Location;
}

const ROWS_PER_REPORT = 1000;

function outputRequest(runtime: Runtime, { request }: FeedOptions): OutputRequest {
  return withTableName(runtime, { ...request, format: "sql" });
}

/** The config's tables as SQL sees them. */
export function configTablesOf(runtime: Runtime, options: FeedOptions): SqlTable[] {
  const request = outputRequest(runtime, options);
  const selection = select(runtime, request);
  if (selection.kind !== "records" || runtime.layout.kind !== "tables") return tablesOf(selection, request);
  const message =
    "This schema has several tables, so one count does not say enough. Give a table's with --rows NAME=N.";
  throw new FakelogicError("InvalidConfig", message);
}

async function writeInBulk(slice: Slice, bulk: BulkPlan, output: Output, options: WriterOptions): Promise<void> {
  const document = bulkDocument(slice, bulk);
  const setup: BulkSetup | undefined = options.setup && { ...options.setup, bulk };
  // The server is mostly on the same machine, and takes a core.
  const writer = new DocumentWriter([document], { ...options, setup, spareCores: 1 });
  try {
    await writer.write(document, output);
  } finally {
    await writer.close();
  }
}

/** Pairs the config's tables and columns with the database's, and throws for a name that it lacks. It makes no row. */
export function feedsOf(runtime: Runtime, catalog: DatabaseCatalog, options: FeedOptions = {}): ConfigFeed[] {
  const { database } = catalog;
  const { workers, onProgress } = options;
  const setup = options.setup && { ...options.setup, request: outputRequest(runtime, options) };
  const tables = configTablesOf(runtime, options);
  const total = tables.reduce((sum, { slice }) => sum + slice.to - slice.from, 0);
  let doneInAll = 0;

  return tables.map(({ name, slice, columns: given }): ConfigFeed => {
    const { cursor, from, to } = slice;
    const place = (column?: string): Location => placeIn(runtime, cursor.source, column);
    const table = requireTable(catalog, name, place);
    // A row of `{}` leaves all columns to their defaults.
    const cells = given.filter(({ path, shape }) => path.length > 0 || shape.kind !== "object");
    if (cells[0]?.path.length === 0 && !table.columns.some((column) => column.name === cells[0].name)) {
      const message = `The config does not tell the columns of ${quoteName(name)}. Write its row as an object.`;
      throw new FakelogicError("InvalidConfig", message, place());
    }
    const columns = cells.map((cell) => requireColumn(catalog, table, cell.name, () => place(cell.name)));
    let doneHere = 0;
    const report = (done: number): void => {
      doneInAll += done - doneHere;
      doneHere = done;
      onProgress?.(doneInAll, total);
    };
    const bulk: BulkPlan = { database, source: slice.name, table: table.name, columns, cells };
    const writeBulk = (output: Output): Promise<void> =>
      writeInBulk(slice, bulk, output, { setup, workers, onProgress: report });
    return {
      table,
      columns,
      placeOf: (column) => place(cells[columns.findIndex((each) => each.name === column)]?.name),
      *rows() {
        for (let index = from; index < to; index += 1) {
          for (const row of cursor.rows(index)) yield cells.map((cell) => cellOf(row, cell));
          if (index % ROWS_PER_REPORT === 0) report(index - from);
        }
        report(to - from);
      },
      writeBulk: DRIVERS[database].bulkFormat && writeBulk,
    };
  });
}
