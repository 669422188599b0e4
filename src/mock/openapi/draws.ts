import { extendKey, ORIGIN } from "../../../operators/random/key.js";
import type { Json } from "../../../operators/value/json.js";
import type { CheckedOptions } from "../../config/options.js";
import { recordsOf } from "../../engine/records.js";
import { Runtime } from "../../engine/runtime.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { loadTranslation } from "../../library/load.js";

/** The valid value of a shape at an index. */
export type ShapeDraw = (shape: ApiShape, index: number) => Json;

/** An index that stands for a text. It lies far above any list's, and leaves room after it. */
export function indexFor(text: string): number {
  const { a, b } = extendKey(ORIGIN, text);
  return 2 ** 52 + (a >>> 13) * 2 ** 32 + (b >>> 0);
}

/** Each body has a seed of its own, so that two collections share no UUIDs or names. */
export function createDraw(options: CheckedOptions): ShapeDraw {
  const generators = new WeakMap<ApiShape, (index: number) => Json>();
  return (shape, index) => {
    let generate = generators.get(shape);
    if (!generate) {
      const runtime = new Runtime(
        loadTranslation(shape.translate(), { ...options, seed: `${options.seed} ${shape.label}` }),
      );
      const records = recordsOf(runtime);
      generate = (at) => records.at(at, null, runtime.settings.now);
      generators.set(shape, generate);
    }
    return generate(index);
  };
}
