// npm run bench -- [FOLDER OF CONFIGS] [--workloads FOLDER] [--rules FOLDER] [--openapi FOLDER] [--only profile,pricing]
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { printRow } from "./measure.js";

const TABLES = [
  {
    module: "./speed.js",
    parts: [
      "profile",
      "formats",
      "methods",
      "contacts",
      "schemas",
      "configs",
      "orders",
      "related",
      "checks",
      "components",
      "pricing",
      "suite",
      "each",
      "workers",
      "start",
    ],
    columns: ["Work", "fakelogic", "Against", "Its time", "Ratio", "Target"],
  },
  {
    module: "./database.js",
    parts: ["database", "mysql", "seeding"],
    columns: ["Work", "fakelogic", "Against", "Its time", "Ratio", "Target"],
  },
  {
    module: "./serve.js",
    parts: ["serve", "serveStart"],
    columns: ["Work", "fakelogic", "Against", "Its time", "Ratio", "Target"],
  },
  { module: "./serve.js", parts: ["serveMemory"], columns: ["Work", "First", "Second", "Change"] },
  {
    module: "./scale.js",
    parts: ["memory", "lines", "each", "unique", "seek", "growth"],
    columns: ["Work", "First", "Second", "Change"],
  },
  {
    module: "./database.js",
    parts: ["databaseMemory", "mysqlMemory", "totals"],
    columns: ["Work", "First", "Second", "Change"],
  },
];

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    workloads: { type: "string", default: here("workloads") },
    openapi: { type: "string" },
    rules: { type: "string" },
    only: { type: "string" },
    part: { type: "string" },
    module: { type: "string" },
  },
});

if (values.part) {
  await (
    await import(values.module)
  )[values.part]({
    workloads: values.workloads,
    rules: values.rules,
    openapi: values.openapi,
    folder: positionals[0] ?? here("workloads/configs"),
  });
} else {
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
  for (const { module, parts, columns } of TABLES) {
    const chosen = parts.filter((part) => values.only?.split(",").includes(part) ?? true);
    if (chosen.length === 0) continue;
    console.log();
    printRow(...columns);
    printRow(...columns.map(() => "---"));
    // Each part gets a process of its own, so that none inherits another's heap or optimised code.
    for (const part of chosen) {
      const { status } = spawnSync(process.execPath, [...process.argv.slice(1), "--module", module, "--part", part], {
        stdio: "inherit",
      });
      if (status !== 0) process.exitCode = 1;
    }
  }
}
