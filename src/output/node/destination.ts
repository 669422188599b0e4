import { randomBytes } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  write,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { systemFailure } from "./failure.js";

export interface Output {
  /** The bytes may be reused once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
  close(): void;
}

const writeSome = promisify(write);
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MOST_LINKS = 40;

function streamOutput(stream: NodeJS.WriteStream, name: string): Output {
  return {
    write: (bytes) =>
      new Promise((done, fail) => {
        stream.write(bytes, (error) => (error ? fail(systemFailure(`write to ${name}`, error)) : done()));
      }),
    close: () => undefined,
  };
}

export function standardOutput(): Output {
  return streamOutput(process.stdout, "standard output");
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw systemFailure(`write ${path}`, error);
  }
}

function descriptorOutput(descriptor: number, path: string, flushes: boolean): Output {
  return {
    async write(bytes) {
      try {
        for (let done = 0; done < bytes.length;) done += (await writeSome(descriptor, bytes, done)).bytesWritten;
      } catch (error) {
        throw systemFailure(`write ${path}`, error);
      }
    },
    close: () =>
      attempt(path, () => {
        // Some file systems report a full disk only here.
        if (flushes) fsyncSync(descriptor);
        closeSync(descriptor);
      }),
  };
}

/** A link keeps pointing where it did, so its target is what gets replaced. */
function followLinks(path: string): string {
  for (let links = 0; links < MOST_LINKS && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); links += 1) {
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

/** Files that take the place of the old ones all together, and only once everything is written. */
class FileReplacement {
  private readonly staged: { temporary: string; target: string }[] = [];
  private readonly folders: string[] = [];

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    // With our handler gone, the signal ends the process in the way that a shell expects.
    process.kill(process.pid, signal);
  };

  private readonly onExit = (): void => this.discard();

  createFolder(path: string): void {
    const first = attempt(path, () => mkdirSync(resolve(path), { recursive: true }));
    for (let folder = resolve(path); first !== undefined && folder.length >= first.length; folder = dirname(folder))
      this.folders.push(folder);
  }

  open(path: string): Output {
    const absolute = resolve(path);
    if (["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].includes(absolute) || path === "-") return standardOutput();
    if (absolute === "/dev/stderr") return streamOutput(process.stderr, path);
    return attempt(path, () => {
      const old = statSync(path, { throwIfNoEntry: false });
      const isInPlace = (old && !old.isFile()) || /^\/(dev|proc\/\w+)\/fd\//.test(absolute);
      if (isInPlace || /[\\/]$/.test(path)) return descriptorOutput(openSync(path, "a"), path, false);
      if (old) accessSync(path, constants.W_OK);
      const target = followLinks(absolute);
      accessSync(dirname(target), constants.W_OK);
      // A signal's handler waits for the row being made, and with `uniqueBy` the first one can take minutes.
      // So there is no file, and no handler, until there is something to write.
      let output: Output | undefined;
      const staged = (): Output => {
        output ??= attempt(path, () => this.stage(path, target, old?.mode));
        return output;
      };
      return { write: async (bytes) => staged().write(bytes), close: () => staged().close() };
    });
  }

  commit(): void {
    for (const { temporary, target } of this.staged) attempt(target, () => renameSync(temporary, target));
    this.staged.length = 0;
    this.folders.length = 0;
  }

  /** Removes what was not committed. */
  discard(): void {
    for (const { temporary } of this.staged.splice(0)) rmSync(temporary, { force: true });
    try {
      for (const folder of this.folders.splice(0)) rmdirSync(folder);
    } catch {
      // Something else has been put there meanwhile, and stays.
    }
    this.listen("off");
  }

  private stage(path: string, target: string, mode: number | undefined): Output {
    const temporary = join(dirname(target), `.fakelogic-${randomBytes(6).toString("hex")}.tmp`);
    if (this.staged.length === 0) this.listen("on");
    const descriptor = openSync(temporary, "wx", mode);
    this.staged.push({ temporary, target });
    if (mode !== undefined) fchmodSync(descriptor, mode);
    return descriptorOutput(descriptor, path, true);
  }

  private listen(change: "on" | "off"): void {
    for (const signal of SIGNALS) process[change](signal, this.onSignal);
    process[change]("exit", this.onExit);
  }
}

/** Runs `use`, whose files replace the old ones only if it succeeds. */
export async function replacingFiles(use: (replacement: FileReplacement) => Promise<void>): Promise<void> {
  const replacement = new FileReplacement();
  try {
    await use(replacement);
    replacement.commit();
  } finally {
    replacement.discard();
  }
}
