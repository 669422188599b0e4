import { load, translationOf } from "../library/load.js";
import { replacing } from "../output/node/destination.js";
import { loadPlugins } from "../output/node/plugins.js";
import { readableConfig } from "../output/readable.js";
import { Problems } from "../source/problems.js";
import { type SourceFlags, sourceOptions } from "./flags.js";
import { readInput } from "./input.js";
import { report, reporting } from "./report.js";
import { checkNotSource } from "./targets.js";

export async function translateCommand(
  file: string,
  flags: SourceFlags & { out?: string; quiet?: boolean },
): Promise<void> {
  checkNotSource(file, flags.out);
  const options = { ...sourceOptions(flags), ...(await loadPlugins(flags.plugin ?? [])) };
  const input = await readInput(file, options.limits.sourceBytes);
  const problems = new Problems(false);
  const config = await reporting(input, () => translationOf(load(input.bytes, options, problems)));
  if (!flags.quiet) report(input, problems.found);
  await replacing(async (replacement) => {
    const output = replacement.open(flags.out ?? "-");
    await output.write(Buffer.from(readableConfig(config)));
    output.close();
  });
}
