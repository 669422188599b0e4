import { fstatSync, type Stats, statSync } from "node:fs";
import type { GenerateFlags } from "../generate-flags.js";
import { inputName, namesStandardInput } from "../input.js";
import { UsageError } from "../report.js";

/** The regular file at a path, or behind `descriptor` for `-`. Whoever opens it reports a failure. */
export function fileAt(path: string, descriptor: number): Stats | undefined {
  try {
    const stats = path === "-" ? fstatSync(descriptor) : statSync(path);
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function wrongUsageOf(config: string, path: string, flags: GenerateFlags): string | undefined {
  if (path === "") return "--each needs a path, or - for standard input.";
  if ([config, path, flags.data].filter(namesStandardInput).length > 1)
    return "Standard input can hold only one of the config, --data and --each.";
  if (flags.count !== undefined) return "With --each there is one record for each line. For fewer, use --limit.";
  if (flags.shard) return "--shard needs the number of rows, which --each does not know. Use --offset and --limit.";
  if (flags.table !== undefined && flags.format !== "sql")
    return "With --each a row is a whole record, so --table only names the table of --format sql.";
  const [input, output] = [fileAt(path, 0), fileAt(flags.out ?? "-", 1)];
  // Some file systems give every file the number 0.
  if (input?.ino && input.ino === output?.ino && input.dev === output.dev)
    return `The output would go to ${inputName(path)}, which is being read. Name another file.`;
  return undefined;
}

export function checkEachFlags(config: string, path: string, flags: GenerateFlags): void {
  const problem = wrongUsageOf(config, path, flags);
  if (problem) throw new UsageError(problem);
}
