// Node.js 20 has no compile cache, and one made by the build would fit only the Node.js that made it.
// Built-in modules are not imported here, since an import also loads all that they would load on demand.
import type { Stats } from "node:fs";
import type { Script } from "node:vm";
import { VERSION } from "../../../operators/parts/version.generated.js";

const CHECKSUM_LENGTH = 8;

/** A script, and a way to keep what V8 has compiled of it for the next process. */
export interface CachedScript {
  readonly script: Script;
  readonly saveCache: () => void;
}

/** In the system's usual folder for a user's caches. */
function cachePath(): string | undefined {
  const { isAbsolute, join } = process.getBuiltinModule("node:path");
  const { HOME = "", LOCALAPPDATA = "", XDG_CACHE_HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const folder = XDG_CACHE_HOME || (process.platform === "win32" ? LOCALAPPDATA : join(HOME, usual));
  if (NODE_DISABLE_COMPILE_CACHE || !isAbsolute(folder)) return undefined;
  return join(folder, "fakelogic", `${VERSION}-node-${process.version}-${process.platform}-${process.arch}`);
}

/** Under `sudo`, the home folder may be another user's. Windows has no user ids. */
function isOwn({ uid }: Stats): boolean {
  return uid === (process.geteuid?.() ?? uid);
}

/** What follows the code in the file. V8 does not check the code that it is given, and would run damaged code. */
function sealOf(code: Buffer, stamp: string): string {
  return stamp + process.getBuiltinModule("node:zlib").crc32(code).toString(16).padStart(CHECKSUM_LENGTH, "0");
}

function read(path: string, stamp: string): Buffer | undefined {
  const { closeSync, fstatSync, openSync, readFileSync } = process.getBuiltinModule("node:fs");
  const descriptor = openSync(path, "r");
  try {
    if (!isOwn(fstatSync(descriptor))) return undefined;
    const bytes = readFileSync(descriptor);
    const code = bytes.subarray(0, -stamp.length - CHECKSUM_LENGTH);
    return bytes.toString("latin1", code.length) === sealOf(code, stamp) ? code : undefined;
  } finally {
    closeSync(descriptor);
  }
}

function write(path: string, stamp: string, script: Script): void {
  const { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const { dirname } = process.getBuiltinModule("node:path");
  const folder = dirname(path);
  // A home folder that is not there is not made.
  const existing = [folder, dirname(folder), dirname(dirname(folder))].find(existsSync);
  if (existing === undefined || !isOwn(statSync(existing))) return;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const temporary = `${path}.${process.pid}.tmp`;
  // Opened first, so that a read-only folder costs no time.
  writeFileSync(temporary, "", { flag: "wx", mode: 0o600 });
  try {
    const code = script.createCachedData();
    writeFileSync(temporary, Buffer.concat([code, Buffer.from(sealOf(code, stamp))]), { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Without the cache a run is only slower. */
function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The file is ASCII, and its first line holds a hash of the rest: V8 itself compares only the sources' lengths. */
export function compileScript(filename: string): CachedScript {
  const source = process.getBuiltinModule("node:fs").readFileSync(filename, "latin1");
  const stamp = source.slice(0, source.indexOf("\n"));
  const path = cachePath();
  const cachedData = path === undefined ? undefined : ifPossible(() => read(path, stamp));
  const script = new (process.getBuiltinModule("node:vm").Script)(source, { filename, cachedData });
  const isCached = cachedData !== undefined && !script.cachedDataRejected;
  return {
    script,
    saveCache() {
      if (path !== undefined && !isCached) ifPossible(() => write(path, stamp, script));
    },
  };
}
