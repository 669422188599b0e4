import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { isAddress } from "../database/address.js";
import { SystemFailure, systemFailure } from "../output/node/failure.js";

/** A file that the command has read. */
export interface Input {
  /** How messages call it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const SQLITE_HEADER = "SQLite format 3\0";

export function isSqliteFile({ bytes }: Input): boolean {
  return String.fromCharCode(...bytes.subarray(0, SQLITE_HEADER.length)) === SQLITE_HEADER;
}

/** It reads only from a regular file, since what is read from a pipe is gone. */
export async function namesSqliteFile(path: string): Promise<boolean> {
  try {
    return path !== "-" && statSync(path).isFile() && isSqliteFile(await readInput(path, SQLITE_HEADER.length));
  } catch {
    return false;
  }
}

export function namesStandardInput(path: string | undefined): boolean {
  return path === "-" || path === "/dev/stdin" || path === "/dev/fd/0";
}

export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** A stream takes milliseconds to start. A file of size 0 may be one of the system's, which has no end. */
function isSmallFile(path: string, mostBytes: number): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size > 0 && stats.size <= mostBytes;
  } catch {
    return false;
  }
}

/** Refuses a URL that stands where a file is read. */
export function checkNotAddress(path: string): void {
  if (!isAddress(path) || existsSync(path)) return;
  const advice = /^https?:/i.test(path)
    ? "Download it, and give its path."
    : "To fill a database, use `fakelogic seed DATABASE`, or `fakelogic FILE --into DATABASE`.";
  throw new SystemFailure("ENOENT", `Cannot read ${path}: it is an address, not a file's path. ${advice}`);
}

/** Reads a file, or standard input for `-`. It stops just past `mostBytes`, which the library then refuses. */
export async function readInput(path: string, mostBytes: number): Promise<Input> {
  checkNotAddress(path);
  const name = inputName(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== "-" && isSmallFile(path, mostBytes)) return { name, bytes: readFileSync(path) };
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > mostBytes) break;
    }
  } catch (error) {
    throw systemFailure(`read ${name}`, error);
  }
  return { name, bytes: Buffer.concat(chunks) };
}
