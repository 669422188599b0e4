import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export const MAIN = "dist/cli.js";

/** What the command writes to standard output. */
export function fakelogic(args, input = "") {
  return execFileSync(process.execPath, [MAIN, ...args, "--quiet"], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
}

export async function startPlayground(...flags) {
  const child = spawn(process.execPath, [MAIN, "playground", ...flags], { stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  for await (const url of createInterface(child.stdout)) {
    return {
      url,
      async stop() {
        child.kill();
        await exited;
      },
    };
  }
  throw new Error("The playground ended without printing its address.");
}
