import { formatInstant } from "../../operators/date/format.js";
import { drawSeed } from "../../operators/random/key.js";
import type { Config } from "../config/config.js";
import { readNowOption } from "../config/settings.js";
import { groupedLines, keptLines, relationCountLine, relationLine, WAY_ON } from "../database/seed/notes.js";
import type { SeedOptions, TableNote } from "../database/seed-options.js";
import { SEED_OPTION_NAMES, seedWith, translateWithNotes } from "../database/seed.js";
import { confirmReplace, type DatabaseFlags, printSummary, withProgress } from "./database.js";
import type { TableFlags } from "./flags.js";
import { withOptionsFile } from "./options-file.js";
import { paint } from "./report.js";

type SeedFlags = TableFlags & DatabaseFlags & { strict?: boolean; workers?: number };

function optionsOf(flags: SeedFlags): SeedOptions {
  const { count, rows, exclude, replace, strict, seed, now, locale, userPassword, dryRun } = flags;
  const renamed = { schemas: flags.schema, tables: flags.table, fields: flags.set };
  return { count, rows, exclude, replace, strict, seed, now, locale, userPassword, dryRun, ...renamed };
}

function printNotes(notes: readonly TableNote[]): void {
  const others = notes.filter(({ kind }) => !["kept", "leftOut", "last"].includes(kind)).map(({ message }) => message);
  for (const line of [...keptLines(notes), ...groupedLines(notes, "last"), ...others])
    process.stderr.write(`note: ${line}\n`);
  for (const line of groupedLines(notes, "leftOut")) process.stderr.write(`${paint("yellow", "warning")}: ${line}\n`);
}

async function seedTables(database: string, options: SeedOptions, typed: SeedFlags): Promise<void> {
  const { workers, quiet } = typed;
  // These may come from the options file. `yes` never does.
  const flags = { ...typed, replace: options.replace, dryRun: options.dryRun };
  const drawn =
    options.seed === undefined
      ? { seed: drawSeed(), now: formatInstant(readNowOption(options.now ?? "now")) }
      : undefined;
  const { tables, notes, relations } = await withProgress(flags, (onProgress) =>
    seedWith(
      database,
      { ...options, ...drawn },
      { workers, onProgress, confirm: (held) => confirmReplace(held, flags) },
    ),
  );
  printSummary(tables, flags);
  if (quiet) return;
  if (relations) process.stderr.write(`note: ${relationCountLine(relations)}\n`);
  printNotes(notes);
  if (notes.some(({ kind }) => kind === "leftOut" || kind === "short")) process.stderr.write(`${WAY_ON}\n`);
  if (drawn && tables.length > 0)
    process.stderr.write(paint("dim", `To repeat this run: --seed ${drawn.seed} --now ${drawn.now}\n`));
}

export function seedCommand(database: string, flags: SeedFlags): Promise<void> {
  return withOptionsFile(flags.options, SEED_OPTION_NAMES, optionsOf(flags), (options) =>
    seedTables(database, options, flags),
  );
}

export async function translateTables(database: string, flags: SeedFlags): Promise<Config> {
  // One file serves both commands, and a translation changes nothing anyway.
  const { config, notes, relations } = await withOptionsFile(
    flags.options,
    SEED_OPTION_NAMES,
    optionsOf(flags),
    (options) =>
      translateWithNotes(database, Object.fromEntries(Object.entries(options).filter(([name]) => name !== "dryRun"))),
  );
  if (flags.quiet) return config;
  for (const relation of relations) process.stderr.write(`note: ${relationLine(relation)}\n`);
  printNotes(notes);
  return config;
}
