// Peers and inputs that are too large to be dev dependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The folder of an npm package, which is installed on first use. */
export function installed(name, version) {
  const prefix = join(tmpdir(), "fakelogic-bench-packages", `${name.replace("/", "-")}-${version}`);
  const folder = join(prefix, "node_modules", name);
  mkdirSync(prefix, { recursive: true });
  if (!existsSync(folder))
    execFileSync("npm", ["install", "--prefix", prefix, "--ignore-scripts", `${name}@${version}`], { stdio: "ignore" });
  return folder;
}

export const githubDocument = () => join(installed("@octokit/openapi", "24.0.0"), "generated/api.github.com.json");
