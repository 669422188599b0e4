import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { writeCommonJsEntry } from "./commonjs.js";
import { writePlayground } from "./playground.js";
import { writeSchemas } from "./schemas.js";
import { writeValidators } from "./validators.js";

rmSync("dist", { recursive: true, force: true });
writeValidators();
const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
if (spawnSync(process.execPath, [compiler], { stdio: "inherit" }).status !== 0) process.exit(1);
chmodSync("dist/src/cli/main.js", 0o755);
writeCommonJsEntry();
await writeSchemas();
await writePlayground();
