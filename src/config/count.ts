import { isCount } from "../../operators/value/json.js";

/** A count as people type it: `1000000`, `1_000_000` or `1e6`. */
export function readTypedCount(text: string): number | undefined {
  const count = /^\d[\d_]*((\.\d+)?e\d+)?$/i.test(text) ? Number(text.replaceAll("_", "")) : NaN;
  return isCount(count) ? count : undefined;
}
