import { existsSync, statSync } from "node:fs";
import type { Config } from "../config/config.js";
import { translationOf } from "../library/load.js";
import { isAddress } from "../database/address.js";
import { replacingFiles } from "../output/node/destination.js";
import { loadPlugins } from "../output/node/plugins.js";
import { readableConfig } from "../output/readable.js";
import { showDatabaseFile } from "./database.js";
import {
  SCHEMA_FLAGS,
  SOURCE_FILE_OPTIONS,
  type SourceFlags,
  sourceOptions,
  TABLE_FLAGS,
  type TableFlags,
} from "./flags.js";
import { namesSqliteFile, readInput } from "./input.js";
import { withOptionsFile } from "./options-file.js";
import { loadFile } from "./references.js";
import { report, reporting, UsageError } from "./report.js";
import { checkNotSource, checkOutIsNoDatabase } from "./targets.js";

type TranslateFlags = SourceFlags & TableFlags & { out?: string; quiet?: boolean };

/** An unset variable, a connection string, or a SQLite database's usual name. */
const LIKE_A_DATABASE = /^$|^:memory:$|[=@]|\.(db3?|sqlite3?)$/i;

async function isDatabase(source: string): Promise<boolean> {
  const stats = existsSync(source) ? statSync(source) : undefined;
  const isMissingOrEmpty = !stats || (stats.isFile() && stats.size === 0);
  return isMissingOrEmpty ? isAddress(source) || LIKE_A_DATABASE.test(source) : namesSqliteFile(source);
}

async function fromDatabase(database: string, flags: TranslateFlags): Promise<Config> {
  if (flags.plugin || flags.logic || flags.missingVariables || flags.max)
    throw new UsageError("--plugin, --logic, --missing-variables and --max go with a file, not with a database.");
  const misplaced = (["from", ...SCHEMA_FLAGS] as const).find((name) => flags[name] !== undefined);
  if (misplaced) throw new UsageError(`--${misplaced} goes with a file, not with a database.`);
  const file = showDatabaseFile(database, flags);
  if (file !== undefined) checkNotSource(file, flags.out);
  return (await import("./seed.js")).translateTables(database, flags);
}

async function fromFile(file: string, flags: TranslateFlags): Promise<Config> {
  const ofFlags = { ...sourceOptions(flags), ...(await loadPlugins(flags.plugin ?? [])) };
  const input = await readInput(file, ofFlags.limits.sourceBytes);
  const misplaced = TABLE_FLAGS.find((name) => flags[name] !== undefined);
  const flag = misplaced?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (flag) throw new UsageError(`--${flag} goes with a database, and ${input.name} is not one.`);
  return withOptionsFile(flags.options, SOURCE_FILE_OPTIONS, ofFlags, (options) =>
    reporting(input, async () => {
      const loaded = await loadFile(file, input, options, {});
      const config = translationOf(loaded);
      if (!flags.quiet) report(input, loaded.problems.found);
      return config;
    }),
  );
}

export async function translateCommand(source: string, flags: TranslateFlags): Promise<void> {
  await checkOutIsNoDatabase(flags.out);
  checkNotSource(source, flags.out);
  if (flags.options !== undefined) checkNotSource(flags.options, flags.out);
  const config = await ((await isDatabase(source)) ? fromDatabase : fromFile)(source, flags);
  await replacingFiles(async (replacement) => {
    const output = replacement.open(flags.out ?? "-");
    await output.write(Buffer.from(readableConfig(config)));
    output.close();
  });
}
