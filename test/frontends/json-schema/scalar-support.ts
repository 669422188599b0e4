import Ajv from "ajv";
import addFormats from "ajv-formats";
import { DEFAULT_LIMITS } from "../../../operators/limits.js";
import { ORIGIN } from "../../../operators/random/key.js";
import { Run } from "../../../operators/run.js";
import { chooseValues } from "../../../src/frontends/values/choose.js";
import { createTrials } from "../../../src/frontends/values/trials.js";
import { createGuesser } from "../../../src/frontends/values/guess.js";
import { createJudge } from "../../../src/frontends/json-schema/judge.js";
import { memberField } from "../../../src/frontends/json-schema/fields.js";
import { compile } from "../../../src/index.js";

const [modern, older] = [true, false].map((unicodeRegExp) =>
  addFormats(new Ajv({ strict: false, logger: false, validateSchema: false, unicodeRegExp })),
);

/** ajv's judgement, with the older syntax for a pattern that needs it. */
export function validatorOf(type, parts) {
  const validators = parts.map((part) => {
    try {
      return modern.compile({ type, ...part });
    } catch {
      return older.compile({ type, ...part });
    }
  });
  return (value) => validators.every((validate) => validate(value));
}

/** The scalar of a member with these keywords, and its values, with `gen.valid` around it where it is not sure. */
export function drawScalar(type, parts, name = "zzz", options = {}) {
  const judge = createJudge(new Run({ seedKey: ORIGIN, limits: DEFAULT_LIMITS, now: 0 }));
  const guesser = createGuesser("thing", [name]);
  const schemas = parts.map((part) => ({ pointer: "", types: [type], ...part }));
  const scalar = chooseValues(memberField(name, type, schemas), guesser, createTrials(judge));
  if (!scalar) return undefined;
  const value = scalar.needsValidation ? judge.guard(schemas, scalar.value) : scalar.value;
  const generator = compile({ schema: { "gen.let": [guesser.bindings(), { value }] } }, { seed: 1, ...options });
  const values = generator.generateBatch(30).map(({ value }) => (typeof value === "bigint" ? Number(value) : value));
  return { ...scalar, values, warnings: generator.warnings };
}
