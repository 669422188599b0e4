import { access } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Options } from "../../config/options.js";
import { SystemFailure, systemFailure } from "./failure.js";

type Plugin = Pick<Options, "fakes" | "operators">;

async function loadPlugin(path: string): Promise<Plugin> {
  let module: Plugin & { default?: Plugin };
  try {
    await access(path);
    module = (await import(pathToFileURL(path).href)) as typeof module;
  } catch (error) {
    throw systemFailure(`load the plugin ${path}`, error, "Plugin");
  }
  const { fakes = module.default?.fakes, operators = module.default?.operators } = module;
  if (fakes || operators) return { fakes, operators };
  throw new SystemFailure(
    "Plugin",
    `The plugin ${path} exports neither \`fakes\` nor \`operators\`. Export one of them.`,
  );
}

/** The fakes and operators that the modules export. A later module's names win. */
export async function loadPlugins(paths: readonly string[]): Promise<Plugin> {
  let merged: Plugin = {};
  for (const path of paths) {
    const { fakes, operators } = await loadPlugin(path);
    merged = { fakes: { ...merged.fakes, ...fakes }, operators: { ...merged.operators, ...operators } };
  }
  return merged;
}
