import { Run } from "../../../operators/run.js";
import { checkOptions } from "../../../src/config/options.js";
import { resolveSettings } from "../../../src/config/settings.js";
import { readSchema } from "../../../src/frontends/json-schema/read.js";
import { Problems } from "../../../src/source/problems.js";

export const createRun = (limits = {}) => new Run(resolveSettings(checkOptions({ limits }), {}, new Problems(false)));

export function read(document, { references = {}, limits = {}, ...choice } = {}) {
  const selection = { ...choice, references: new Map(Object.entries(references)) };
  return readSchema(document, selection, new Problems(false), createRun(limits));
}

/** Definitions that each refer to the next. */
export function chain(length) {
  const links = Array.from({ length }, (_, at) => [`d${at}`, { $ref: `#/$defs/d${at + 1}` }]);
  return { $ref: "#/$defs/d0", $defs: { ...Object.fromEntries(links), [`d${length}`]: { type: "null" } } };
}
