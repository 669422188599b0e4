import { parse } from "node:path";
import { formatInstant } from "../../operators/date/format.js";
import type { Limits } from "../../operators/limits.js";
import type { Json } from "../../operators/value/json.js";
import { holdsPassword } from "../../operators/value/passwords.js";
import type { Options } from "../config/options.js";
import { Runtime } from "../engine/runtime.js";
import type { Loaded } from "../library/load.js";
import { type Document, type OutputRequest, rowPieces, sqlTraitsOf } from "../output/document.js";
import { replacingFiles } from "../output/node/destination.js";
import { SystemFailure } from "../output/node/failure.js";
import { loadPlugins } from "../output/node/plugins.js";
import { DocumentWriter, type WriterOptions } from "../output/node/document-writer.js";
import { planOutput } from "../output/plan.js";
import { layoutOf, SINGLE_TABLE } from "../program/tables.js";
import { Problems } from "../source/problems.js";
import { read, syntaxOfFile } from "../source/read.js";
import { explainRun } from "./explain.js";
import { SOURCE_FILE_OPTIONS, sourceOptions } from "./flags.js";
import type { GenerateFlags } from "./generate-flags.js";
import { namesStandardInput, readInput } from "./input.js";
import { withOptionsFile } from "./options-file.js";
import { createProgress } from "./progress.js";
import { loadFile, type References } from "./references.js";
import { paint, report, reporting, UsageError } from "./report.js";
import {
  checkNotSource,
  checkOutIsNoDatabase,
  chooseFormat,
  isTabSeparated,
  type Targets,
  targetsOf,
} from "./targets.js";

const LARGEST_SEED_FILE = 1 << 20;

async function readData({ data, strict = false, quiet }: GenerateFlags, limits: Limits): Promise<Json> {
  if (data === undefined) return null;
  const input = await readInput(data, limits.sourceBytes);
  const problems = Object.assign(new Problems(false), { isStrict: strict });
  const value = await reporting(input, () =>
    read(input.bytes, limits, problems, syntaxOfFile(data, input.bytes, limits)),
  );
  if (!quiet) report(input, problems.found);
  return value;
}

function checkFlags(file: string, flags: GenerateFlags, format: OutputRequest["format"]): void {
  if (file === "-" && flags.data === "-")
    throw new UsageError("Standard input can hold the config or --data, not both.");
  checkNotSource(file, flags.out);
  if (flags.options !== undefined) checkNotSource(flags.options, flags.out);
  if (flags.eachFormat && flags.each === undefined) throw new UsageError("--each-format goes with --each.");
  if (flags.out === "") throw new UsageError("--out needs a path.");
  if ((format === "sql" || flags.createTables) && holdsPassword(flags.table ?? ""))
    throw new UsageError("--table takes a name, not a URL. To load a database, use --into.");
  if (flags.into === undefined && (flags.replace || flags.yes || flags.dryRun))
    throw new UsageError("--replace, --yes and --dry-run go with --into.");
  if (flags.replace && flags.shard) throw new UsageError("With --replace, each shard would delete the others' rows.");
  if ((flags.createTables || flags.dialect) && format !== "sql" && flags.into === undefined)
    throw new UsageError("--dialect and --create-tables go with --format sql.");
  if (flags.sequences && (format !== "sql" || !sqlTraitsOf(flags.dialect).sequences))
    throw new UsageError("--sequences goes with --format sql, for PostgreSQL.");
  if ((flags.delimiter !== undefined || flags.bom) && format !== "csv")
    throw new UsageError("--delimiter and --bom go with --format csv.");
}

/** A count replaces the length of a list, whatever its schema allows. */
function warnOfLength({ lengths, program, problems }: Loaded, count: number | undefined): void {
  if (!lengths || count === undefined || layoutOf(program.root).kind !== "table") return;
  const [least, most] = lengths;
  if (count >= least && count <= most) return;
  const bound = count < least ? `at least ${least}` : `at most ${most}`;
  const message = `A list of ${count} is not valid: the schema allows ${bound}. Change the count, or write the elements as rows with --format ndjson or csv.`;
  problems.warn("InvalidConfig", message, "");
}

async function writeAll(
  documents: readonly Document[],
  { folder, paths }: Targets,
  options: Omit<WriterOptions, "onProgress">,
  isQuiet: boolean,
): Promise<void> {
  const total = rowPieces(documents).reduce((sum, { from, to }) => sum + to - from, 0);
  const isDataOnScreen = process.stdout.isTTY && paths[0] === "-";
  const progress = createProgress(total, process.stderr.isTTY && !isDataOnScreen && !isQuiet);
  const writer = new DocumentWriter(documents, { ...options, onProgress: progress.update });
  await replacingFiles(async (replacement) => {
    try {
      if (folder !== undefined) replacement.createFolder(folder);
      for (const [at, document] of documents.entries()) await writer.write(document, replacement.open(paths[at]));
    } finally {
      progress.clear();
      await writer.close();
    }
  });
}

async function generateWith(file: string, flags: GenerateFlags, options: Options & { limits: Limits }): Promise<void> {
  const { count, offset, limit, shard, dialect, createTables, header, escapeFormulas, out, quiet = false } = flags;
  await checkOutIsNoDatabase(out);
  const format = chooseFormat(flags.format, out);
  const isTsv = flags.format === undefined && isTabSeparated(out);
  checkFlags(file, flags, format);
  // Loaded only now, so that other runs start fast.
  const writeEach =
    flags.each === undefined
      ? undefined
      : (await import("./each/each.js")).prepareEach(file, flags.each, { ...flags, format });
  const input = await readInput(file, options.limits.sourceBytes);
  const data = await readData(flags, options.limits);
  const plugins = flags.plugin ?? [];
  const custom = await loadPlugins(plugins);

  await reporting(input, async () => {
    const references: References = {};
    const loaded = await loadFile(file, input, { ...options, ...custom }, references, {
      isForEach: writeEach !== undefined,
    });
    const { settings } = loaded;
    const isOneList = format === "json" && flags.into === undefined && !writeEach;
    if (isOneList) warnOfLength(loaded, count ?? options.rowCounts?.[SINGLE_TABLE]);
    if (!quiet) report(input, loaded.problems.found);
    if (shard && !settings.isSeeded)
      throw new UsageError("--shard needs a seed, so that all shards belong to one run. Give --seed.");

    const runtime = new Runtime(loaded);
    const pretty = flags.pretty ?? (out === undefined && process.stdout.isTTY);
    const request: OutputRequest = {
      format,
      name: options.component ?? (file === "-" ? undefined : parse(file).name),
      table: flags.table,
      count,
      offset,
      limit,
      shard,
      data,
      pretty,
      dialect,
      createTables,
      sequences: flags.sequences,
      header,
      escapeFormulas,
      delimiter: flags.delimiter ?? (isTsv ? "\t" : undefined),
      bom: flags.bom,
    };
    const replay = { seed: settings.seed, now: formatInstant(settings.now) };
    const showReplay = (): void => {
      if (!quiet && !settings.isSeeded && loaded.program.isRandom)
        process.stderr.write(paint("dim", `To repeat this run: --seed ${replay.seed} --now ${replay.now}\n`));
    };
    const syntax = syntaxOfFile(file, input.bytes, options.limits);
    const setup = { source: input.bytes, options: { ...options, ...replay, syntax, references }, plugins, request };
    if (writeEach) {
      showReplay();
      return writeEach(input, runtime, setup);
    }
    if (flags.explain) explainRun(runtime, request);
    if (flags.into !== undefined) {
      showReplay();
      return (await import("./into.js")).writeInto(flags.into, runtime, setup, flags);
    }
    const documents = planOutput(runtime, request);
    const isSet = documents.length > 1 || (runtime.layout.kind === "tables" && (flags.table ?? count) === undefined);
    const targets = targetsOf(documents, isSet, format, out, isTsv);

    if (
      !quiet &&
      runtime.layout.kind === "tables" &&
      count !== undefined &&
      flags.table === undefined &&
      (format === "csv" || format === "sql")
    ) {
      process.stderr.write(
        `${paint("yellow", "warning")}: With --count each row is a whole record, its tables as JSON. For a table's length, use --rows NAME=N.\n`,
      );
    }

    showReplay();
    await writeAll(documents, targets, { setup, workers: flags.workers }, quiet);
  });
}

/** What `--seed "$(cat FILE)"` would give. */
async function readSeedFile(path: string, file: string, { data, each, out }: GenerateFlags): Promise<string> {
  if (namesStandardInput(path) && [file, data, each].some(namesStandardInput))
    throw new UsageError("Standard input holds something else already, so --seed-file needs a path.");
  checkNotSource(path, out);
  const { name, bytes } = await readInput(path, LARGEST_SEED_FILE);
  if (bytes.length > LARGEST_SEED_FILE) throw new SystemFailure("InvalidConfig", `${name} is too large for a seed.`);
  const seed = Buffer.from(bytes)
    .toString()
    .replaceAll("\0", "")
    .replace(/(?<!\n)\n+$/, "");
  if (seed === "") throw new SystemFailure("InvalidConfig", `${name} is empty. Put a long random text in it.`);
  return seed;
}

export async function generateCommand(file: string, flags: GenerateFlags): Promise<void> {
  const { seedFile, now, locale, engine, rows } = flags;
  const seed = seedFile === undefined ? flags.seed : await readSeedFile(seedFile, file, flags);
  const ofFlags = { ...sourceOptions(flags), seed, now, locale, engine, rowCounts: rows };
  return withOptionsFile(flags.options, SOURCE_FILE_OPTIONS, ofFlags, (options) => generateWith(file, flags, options));
}
