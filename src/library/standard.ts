import { callForeign } from "../../operators/custom.js";
import { FakelogicError } from "../../operators/errors.js";
import { redraw } from "../../operators/gen/until.js";
import { toResult } from "../../operators/logic/result.js";
import type { LazyOperation } from "../../operators/run.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";

/** A schema of a validation library, such as Zod, Valibot or ArkType. It accepts `Input`, and parses it to `Output`. */
export interface StandardSource<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly types?: { readonly input: Input; readonly output?: Output } | undefined;
    readonly jsonSchema?: object;
  };
}

/** Zod before 3.24 has no Standard Schema interface. */
export type TypedSource<Input = unknown, Output = unknown> =
  StandardSource<Input, Output> | { readonly _input: Input; readonly _output: Output };

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

type StandardValidate = (value: unknown) => Verdict | PromiseLike<Verdict>;

interface SchemaObject {
  readonly "~standard"?: { readonly jsonSchema?: { readonly input?: unknown }; readonly validate?: StandardValidate };
  readonly _def?: unknown;
  readonly safeParse?: (value: unknown) => { readonly data?: unknown; readonly error?: Verdict };
}

export function validatorOf(source: unknown): StandardValidate | undefined {
  const { "~standard": standard, _def, safeParse } = (source ?? {}) as SchemaObject;
  if (typeof standard?.validate === "function") return standard.validate.bind(standard);
  if (!_def || typeof safeParse !== "function") return undefined;
  return (value) => {
    const { data, error } = safeParse.call(source, value);
    return { value: data, issues: error?.issues };
  };
}

/** A plain member called `~standard` holds no function, and makes no schema. */
export const isLibrarySchema = (source: unknown): source is object =>
  validatorOf(source) !== undefined || typeof (source as SchemaObject)?.["~standard"]?.jsonSchema?.input === "function";

export function settled(verdict: Verdict | PromiseLike<Verdict> = {}): Verdict {
  if (!("then" in verdict)) return verdict;
  verdict.then(undefined, () => undefined);
  const message =
    "The schema's validation gave a Promise: a refinement or a transform is asynchronous, or has thrown. Leave it out, or pass `translate(schema)` as the source.";
  throw new FakelogicError("InvalidConfig", message);
}

function explain([issue]: readonly Issue[]): string {
  const keys = Array.from(issue?.path ?? [], (step) => String(typeof step === "object" ? step.key : step));
  const place = keys.length > 0 ? ` at ${quoteName(keys.join("."))}` : "";
  return `passed the schema's own validation; the last failed${place} with ${JSON.stringify(issue?.message ?? "")}. Loosen the refinement, or say it with checks that JSON Schema has.`;
}

/** Draws a value until the schema's own validation takes what `prepare` makes of it, since a JSON Schema cannot hold refinements. */
export function untilValid(validate: StandardValidate, prepare: (value: Json) => unknown): LazyOperation {
  return (run, [draw]) => {
    const issuesOf = (value: unknown): Verdict["issues"] => {
      // A copy, since a validator may change what it is given.
      const copy = prepare(toResult(run, value));
      const [verdict] = callForeign(run, "~standard.validate", "EvaluationError", () => [validate(copy)]) as [Verdict];
      return settled(verdict).issues;
    };
    return redraw(
      run,
      draw,
      (value) => !issuesOf(value),
      (last) => explain(issuesOf(last) ?? []),
    );
  };
}
