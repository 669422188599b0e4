import { formatInstant } from "../../operators/date/format.js";
import { drawSeed } from "../../operators/random/key.js";
import type { Config } from "../config/config.js";
import { readNowOption } from "../config/settings.js";
import { keptLines, leftOutLines, WAY_ON } from "../database/seed/notes.js";
import type { TableNote, TranslateDatabaseOptions } from "../database/seed-options.js";
import { seedWith, translateWithNotes } from "../database/seed.js";
import { confirmReplace, type DatabaseFlags, printSummary, withProgress } from "./database.js";
import type { TableFlags } from "./flags.js";
import { paint } from "./report.js";

type SeedFlags = TableFlags & DatabaseFlags & { strict?: boolean; workers?: number };

function optionsOf(flags: SeedFlags): TranslateDatabaseOptions {
  const { count, rows, schema, table, exclude, replace, strict, seed, now, locale, userPassword } = flags;
  return { count, rows, schemas: schema, tables: table, exclude, replace, strict, seed, now, locale, userPassword };
}

function printNotes(notes: readonly TableNote[]): void {
  const others = notes.filter(({ kind }) => kind !== "kept" && kind !== "leftOut").map(({ message }) => message);
  for (const line of [...keptLines(notes), ...others]) process.stderr.write(`note: ${line}\n`);
  for (const line of leftOutLines(notes)) process.stderr.write(`${paint("yellow", "warning")}: ${line}\n`);
}

export async function seedCommand(database: string, flags: SeedFlags): Promise<void> {
  const { dryRun, workers, quiet } = flags;
  const drawn =
    flags.seed === undefined ? { seed: drawSeed(), now: formatInstant(readNowOption(flags.now ?? "now")) } : undefined;
  const { tables, notes } = await withProgress(flags, (onProgress) =>
    seedWith(
      database,
      { ...optionsOf(flags), ...drawn, dryRun },
      { workers, onProgress, confirm: (held) => confirmReplace(held, flags) },
    ),
  );
  printSummary(tables, flags);
  if (quiet) return;
  printNotes(notes);
  if (notes.some(({ kind }) => kind === "leftOut" || kind === "short")) process.stderr.write(`${WAY_ON}\n`);
  if (drawn && tables.length > 0)
    process.stderr.write(paint("dim", `To repeat this run: --seed ${drawn.seed} --now ${drawn.now}\n`));
}

export async function translateTables(database: string, flags: SeedFlags): Promise<Config> {
  const { config, notes } = await translateWithNotes(database, optionsOf(flags));
  if (!flags.quiet) printNotes(notes);
  return config;
}
