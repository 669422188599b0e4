import { existsSync, realpathSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { listNames } from "../../operators/value/describe.js";
import { isAddress } from "../database/address.js";
import { type Document, FORMATS, type OutputRequest } from "../output/document.js";
import { SystemFailure } from "../output/node/failure.js";
import { namesSqliteFile } from "./input.js";
import { UsageError } from "./report.js";

type TargetFormat = OutputRequest["format"];

function formatOfPath(path: string | undefined): TargetFormat | undefined {
  const extension = extname(path ?? "")
    .slice(1)
    .toLowerCase();
  return extension === "jsonl" ? "ndjson" : FORMATS.find((format) => format === extension);
}

export function isTabSeparated(path = ""): boolean {
  return /\.tsv$/i.test(path);
}

/** The format that was asked for, or that the path implies. JSON under such a name as `.xlsx` would help nobody. */
export function chooseFormat(format: TargetFormat | undefined, out = ""): TargetFormat {
  if (format === undefined && isTabSeparated(out)) return "csv";
  if (format === undefined && /\.(xlsx?|ods|db|sqlite3?|xml|ya?ml|parquet|gz|zip)$/i.test(out)) {
    throw new UsageError(`${extname(out)} is not a format that can be written. Give --format: ${FORMATS.join(", ")}.`);
  }
  return format ?? formatOfPath(out) ?? "json";
}

/** A file would be named after a URL, with its password, and a SQLite file would be lost. */
export async function checkOutIsNoDatabase(out = ""): Promise<void> {
  const advice = "To load a database, use `fakelogic FILE --into DATABASE`.";
  if (isAddress(out)) throw new UsageError(`--out takes a path, not a URL. ${advice}`);
  if (await namesSqliteFile(out)) throw new UsageError(`--out would replace the SQLite database ${out}. ${advice}`);
}

/** Refuses to write over the file that the output is made from. */
export function checkNotSource(source: string, out: string | undefined): void {
  const isBoth = out !== undefined && [source, out].every(existsSync) && realpathSync(source) === realpathSync(out);
  if (isBoth && statSync(source).isFile())
    throw new UsageError(`--out would replace ${source}, which is being read. Name another file.`);
}

/** A table's name as a file's, which cannot lead out of its folder, hide, or be a device on Windows. */
function fileNameOf(table: string, extension: string): string {
  const escape = (text: string): string =>
    Array.from(Buffer.from(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const safe = table.replace(/[^\p{L}\p{M}\p{N} _.-]|^[. ]|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))./giu, escape);
  return `${safe || "%"}.${extension}`;
}

export interface Targets {
  /** The folder to create, where each table gets a file. */
  readonly folder?: string;
  /** For each document; `-` is standard output. */
  readonly paths: readonly string[];
}

function isFileOrDevice(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return formatOfPath(path) !== undefined;
  }
}

function namesFolder(path: string): boolean {
  return path !== "-" && (existsSync(path) ? statSync(path).isDirectory() : /[\\/]$/.test(path));
}

/** `isSet` marks a set of tables of which none was picked. */
export function targetsOf(
  documents: readonly Document[],
  isSet: boolean,
  format: TargetFormat,
  out = "-",
  isFile = false,
): Targets {
  const tables = documents.flatMap(({ table }) => table ?? []);
  if (tables.length === 0 && namesFolder(out))
    throw new SystemFailure(
      "EISDIR",
      `Cannot write ${out}: it is a folder, and ${format} is one file. Name a file, or use csv or ndjson for one file a table.`,
    );
  if (tables.length === 0 || !(isSet || namesFolder(out))) return { paths: [out] };
  if (out === "-" || isFile || isFileOrDevice(out)) {
    if (tables.length === 1) return { paths: [out] };
    throw new UsageError(
      `This schema has several tables (${listNames(tables)}), and ${format} holds one. Pick one with --table, or give --out a folder.`,
    );
  }
  const names = tables.map((table) => fileNameOf(table, format));
  if (new Set(names.map((name) => name.normalize().toLowerCase())).size < names.length) {
    throw new UsageError(
      "Two tables have names that some file systems take for one. Write each with --table and --out.",
    );
  }
  return { folder: out, paths: names.map((name) => join(out, name)) };
}
