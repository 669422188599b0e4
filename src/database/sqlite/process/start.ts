// POSIX drops all of a process's locks on a file when it closes any descriptor of that file. Two copies of SQLite in one
// process so take each other's locks away, and lose commits. The caller may have a copy, so ours gets its own process.
import { spawn } from "node:child_process";
import { FakelogicError } from "../../../../operators/errors.js";
import { messageOf } from "../../../../operators/value/describe.js";
import { PROGRAM } from "./program.generated.js";
import type { SqliteReply, SqliteRequest } from "./protocol.js";

export interface SqliteProcess {
  ask(request: SqliteRequest): Promise<SqliteReply>;
  /** Resolves once the process has ended, and so holds no lock. */
  end(): Promise<void>;
}

function environment(): NodeJS.ProcessEnv {
  // What the caller preloads could open the database, but under Yarn's Plug'n'Play it is what finds packages.
  const options = "pnp" in process.versions ? process.env.NODE_OPTIONS : undefined;
  return { ...process.env, NODE_OPTIONS: options, ELECTRON_RUN_AS_NODE: "1" };
}

function failure(problem: string): FakelogicError {
  return new FakelogicError("DatabaseError", `The process that runs SQLite ${problem}.`);
}

function notStarted(error: unknown): FakelogicError {
  return failure(`could not be started (${messageOf(error)}). Allow this program to start child processes`);
}

function spawnProgram(): ReturnType<typeof spawn> {
  try {
    return spawn(process.execPath, ["--eval", PROGRAM], {
      env: environment(),
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      windowsHide: true,
    });
  } catch (error) {
    throw notStarted(error);
  }
}

export function startSqlite(): SqliteProcess {
  const child = spawnProgram();
  const waiting: { resolve(reply: SqliteReply): void; reject(error: Error): void }[] = [];
  const ended = new Promise<FakelogicError>((resolve) => {
    child.on("error", (error) => resolve(notStarted(error)));
    child.on("exit", (status, signal) => {
      resolve(failure(`ended early (${signal ?? status}). The run is either committed whole or undone`));
    });
  });
  child.on("message", (reply: SqliteReply) => waiting.shift()?.resolve(reply));
  void ended.then((error) => waiting.forEach(({ reject }) => reject(error)));

  return {
    async ask(request) {
      if (!child.connected) throw await ended;
      // A message cannot be sent only if the process has ended, and that is reported.
      child.send(request, () => undefined);
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
    async end() {
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}
