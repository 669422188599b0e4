import { LOCALE_PARTS } from "../../../operators/fake/locale/parts.generated.js";
import { fetchPart, missingParts } from "../../../operators/parts/registry.js";
import { PARTS } from "../../../operators/parts/table.js";
import { FRONT_END_PARTS } from "../../frontends/parts.js";

const LOADERS: typeof LOCALE_PARTS = { ...LOCALE_PARTS, ...PARTS, ...FRONT_END_PARTS };

/** Only running a task tells which parts it needs. It may report their absence in its result, as `check` does. */
export async function withParts<T>(task: () => T): Promise<T> {
  for (;;) {
    missingParts.clear();
    try {
      const result = task();
      if (missingParts.size === 0) return result;
    } catch (error) {
      if (missingParts.size === 0) throw error;
    }
    await Promise.all([...missingParts].map((name) => fetchPart(name, LOADERS[name])));
  }
}
