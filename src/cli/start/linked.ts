// Finding and compiling the ES modules takes longer than a small run. So the command and its workers start from one
// script, in which the build has linked the chunks of the CommonJS form that they always need.
import { PARTS_KEY } from "../../../operators/parts/key.js";
import { compileScript } from "./code-cache.js";

/** Each chunk's exports, by its path within `cjs/`. */
type Chunks = Record<string, object>;

/** Slow to load, and used by few runs. */
const LOADED_ON_USE = /^node:(child_process|crypto|fs\/promises|os|readline|timers\/promises)$/;

export const canStartLinked =
  // A module that Node.js was told to preload may have brought the library, and parts that belong to that copy.
  !(PARTS_KEY in globalThis) &&
  // The script requires tinypool, an ES module.
  (process.features as { require_module?: boolean }).require_module === true &&
  // These have module caches of their own.
  !("bun" in process.versions || "deno" in process.versions);

/**
 * An entry of the linked script. It is a copy of the library apart from the one that a plugin would import.
 *
 * @param url Of a file at the top of `dist/`
 */
export function startLinked<Entry>(entry: string, url: string): { entry: Entry; saveCache: () => void } {
  const Module = process.getBuiltinModule("node:module");
  const { dirname, join } = process.getBuiltinModule("node:path");
  const filename = Module.createRequire(url).resolve("./cjs/linked.cjs");
  const require = Module.createRequire(filename);
  // A part must be of this form too, since it shares faker's English data with the library.
  const host = { url, require: (name: string): unknown => require(name.replace(/^fakelogic(.*)/, "./parts$1.cjs")) };
  const requireInScript = (name: string): unknown => {
    if (name === "./host.cjs") return { host };
    if (!LOADED_ON_USE.test(name)) return require(name);
    return new Proxy({}, { get: (_, key) => (require(name) as Record<PropertyKey, unknown>)[key] });
  };
  const { script, saveCache } = compileScript(filename);
  const chunks = (script.runInThisContext() as (require: typeof requireInScript) => Chunks)(requireInScript);
  // The chunks that are loaded later must find these, and not load them again.
  for (const [name, exports] of Object.entries(chunks)) {
    const path = join(dirname(filename), name);
    require.cache[path] = Object.assign(new Module(path), { filename: path, exports, loaded: true });
  }
  return { entry: chunks[`${entry}.cjs`] as Entry, saveCache };
}
