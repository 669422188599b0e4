import { loadValidator, drawValid } from "../../../operators/gen/valid.js";
import { isObject } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import { misused } from "./arguments.js";
import type { Call } from "./call.js";

export function analyseValid(call: Call): Node {
  if (call.args.length !== 2) return misused(call);
  const { analysis } = call;
  const [schema] = call.args;
  const references = analysis.config.metadata?.references ?? {};
  if (!isObject(references)) return analysis.fail(call.place, "`metadata.references` is an object of schemas by URI.");
  const validator = analysis.attempt(call.place, () => (analysis.validator ??= loadValidator(references)));
  const candidate = call.plain(call.outcome(1));
  if (!validator) return candidate;
  analysis.attempt(call.writtenAt(0), () => validator.check(analysis.run, schema));
  return { ...call.lazily(drawValid(validator, schema), [candidate], "any"), outcomes: [candidate], isRedraw: true };
}
