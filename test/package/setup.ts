// Packs what is committed, and installs it once beside every runner and bundler. This needs the npm registry.
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const shell = (script, cwd) => execFileSync("bash", ["-ec", script], { cwd, encoding: "utf8", stdio: "pipe" });

export default function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "fakelogic-package-"));
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  const [clone, project] = ["clone", "project"].map((name) => join(scratch, name));
  try {
    shell(`git clone -q "${ROOT}" clone`, scratch);
    const firstRun = shell(/```sh\n(npm ci && node .*)/.exec(readFileSync(join(clone, "README.md"), "utf8"))[1], clone);
    const [packed] = JSON.parse(shell(`npm pack --json --pack-destination "${scratch}"`, clone));
    cpSync(join(ROOT, "test/package/project"), project, { recursive: true });
    shell(`npm install --prefer-offline --no-audit "${join(scratch, packed.filename)}"`, project);
    shell("node write-expected.cjs", project);
    provide("installed", { scratch, clone, project, firstRun, packed });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
