import { FakelogicError } from "../../operators/errors.js";
import type { Runtime } from "../engine/runtime.js";
import { loadInto } from "../database/load.js";
import type { TableNote } from "../database/seed-options.js";
import { groupedLines, lastNotes } from "../database/seed/notes.js";
import type { Setup } from "../output/node/job.js";
import { SystemFailure } from "../output/node/failure.js";
import { confirmReplace, printSummary, showDatabaseFile, withProgress } from "./database.js";
import type { GenerateFlags } from "./generate-flags.js";

export async function writeInto(database: string, runtime: Runtime, setup: Setup, flags: GenerateFlags): Promise<void> {
  const { createTables, replace, dryRun, workers } = flags;
  const { request } = setup;
  let notes: TableNote[] = [];
  try {
    showDatabaseFile(database, flags);
    const { tables } = await withProgress(flags, (onProgress) =>
      loadInto(runtime, database, {
        ...{ request, setup, workers, createTables, replace, dryRun, onProgress },
        confirm: (held) => confirmReplace(held, flags),
        onWritten: (written) => (notes = lastNotes(written)),
      }),
    );
    printSummary(tables, flags);
    for (const line of flags.quiet ? [] : groupedLines(notes, "last")) process.stderr.write(`note: ${line}\n`);
  } catch (error) {
    // A failure that has no place in the config is not shown under the config's name.
    const isPlaceless = error instanceof FakelogicError && error.code === "DatabaseError" && error.path === "";
    throw isPlaceless ? new SystemFailure(error.code, error.message) : error;
  }
}
