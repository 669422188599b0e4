import { expect } from "vitest";
import { run } from "../support/command.js";

/** Runs a script as a user's shell would, without this run's own variables. It must succeed. */
export function outputsOf(script, cwd) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV$|FORCE_COLOR$)/.test(name));
  const env = { ...Object.fromEntries(inherited), NO_COLOR: "1", PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` };
  const { status, stdout, stderr } = run("bash", ["-ec", script], { cwd, env });
  expect(status, stdout + stderr).toBe(0);
  return { stdout, stderr };
}

export const succeed = (script, cwd) => outputsOf(script, cwd).stdout;
