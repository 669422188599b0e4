import { createInterface } from "node:readline";
import { FakelogicError } from "../../operators/errors.js";
import { formatCount, quoteName } from "../../operators/value/describe.js";
import { addressOf } from "../database/address.js";
import { DATABASES } from "../database/all-traits.js";
import type { HeldRows } from "../database/load.js";
import type { TableRows } from "../database/options.js";
import { createProgress, type Progress } from "./progress.js";
import { UsageError } from "./report.js";

/** The flags of every command that writes to a database. */
export interface DatabaseFlags {
  replace?: boolean;
  yes?: boolean;
  dryRun?: boolean;
  quiet?: boolean;
}

/** The database's file, if it is one. Frameworks read their URLs differently, so a URL's path is shown. */
export function showDatabaseFile(database: string, { quiet }: DatabaseFlags): string | undefined {
  const { kind, path } = addressOf(database);
  if (path !== undefined && path !== database && !quiet)
    process.stderr.write(`${DATABASES[kind].title} file: ${path}\n`);
  return path;
}

function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function totalOf(tables: readonly TableRows[], preposition: string): string {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return `${counted(rows, "row")} ${preposition} ${counted(tables.length, "table")}`;
}

function listOf(tables: readonly TableRows[]): string {
  const lines = tables.map(({ name, rows }) => [name.replace(/\p{Cc}/gu, "\uFFFD"), formatCount(rows)]);
  const [left, right] = [0, 1].map((at) => Math.max(...lines.map((line) => line[at].length)));
  return lines.map(([name, rows]) => `  ${name.padEnd(left)}  ${rows.padStart(right)}\n`).join("");
}

async function readAnswer(): Promise<string> {
  // The terminal keeps its own line editing, so Ctrl-C ends the process as it does at any other time.
  const lines = createInterface({ input: process.stdin, terminal: false });
  try {
    for await (const line of lines) return line;
    return "";
  } finally {
    lines.close();
  }
}

/** Names the rows that `--replace` deletes, and throws unless the user agrees. A dry run asks nothing. */
export async function confirmReplace(tables: readonly HeldRows[], flags: DatabaseFlags): Promise<void> {
  const isSettled = flags.yes || flags.dryRun;
  if (tables.length === 0 || (isSettled && flags.quiet)) return;
  process.stderr.write(`--replace deletes ${totalOf(tables, "from")}:\n${listOf(tables)}`);
  const lasting = tables.filter(({ table }) => table.cannotRollBack).map(({ name }) => quoteName(name));
  if (lasting.length > 0 && !flags.dryRun)
    process.stderr.write(
      `There is no rollback for ${lasting.join(", ")}: if the run fails at its very end, their rows may be lost.\n`,
    );
  if (isSettled) return;
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new UsageError("There is no terminal to ask on. Add --yes to delete these rows.");
  process.stderr.write("Delete them? [y/N] ");
  if (!/^y(es)?$/i.test((await readAnswer()).trim()))
    throw new FakelogicError("DatabaseError", "The rows were not deleted. Nothing was changed.");
}

/** Runs `work` with a bar on a terminal, which starts with the first row and so after any question. */
export async function withProgress<T>(
  { quiet }: DatabaseFlags,
  work: (onProgress: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  let progress: Progress | undefined;
  try {
    return await work((done, total) => {
      progress ??= createProgress(total, process.stderr.isTTY && !quiet);
      if (done > 0) progress.update(done, Math.min(1, done / total));
    });
  } finally {
    progress?.clear();
  }
}

export function printSummary(tables: readonly TableRows[], { replace, dryRun, quiet }: DatabaseFlags): void {
  // It sets this list apart from that of the deleted rows.
  const heading = replace && tables.length > 0 ? "New rows:\n" : "";
  const total = totalOf(tables, "to");
  const ending = dryRun ? `Would add ${total}. This was a dry run, and nothing was changed.` : `Added ${total}.`;
  if (!quiet) process.stderr.write(`${heading}${listOf(tables)}${ending}\n`);
}
