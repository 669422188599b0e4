import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { COMMAND } from "./command.js";

/** Runs `fakelogic serve` on a free port until the test ends. */
export async function serve(args, cwd) {
  const child = spawn(process.execPath, [COMMAND, "serve", "--port", "0", ...args], { cwd });
  onTestFinished(() => child.kill());
  const server = { log: "", url: "" };
  child.stderr.on("data", (chunk) => (server.log += chunk));
  const [output] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  if (child.exitCode !== null) throw new Error(server.log);
  server.url = String(output).trim().replace(/\/$/, "");
  return server;
}
