import { callForeign } from "../../operators/custom.js";
import { FakelogicError } from "../../operators/errors.js";
import { redraw } from "../../operators/gen/until.js";
import { toResult } from "../../operators/logic/result.js";
import type { LazyOperation } from "../../operators/run.js";
import { messageOf, quoteName } from "../../operators/value/describe.js";
import type { Refinement } from "../analysis/analyse.js";
import { findUnrepresentable, override, plainElementOf } from "./zod.js";

/** A schema with the Standard JSON Schema interface, as Zod 4's have. `Input` is the type of what it accepts. */
export interface StandardSource<Input = unknown> {
  readonly "~standard": {
    readonly types?: { readonly input: Input } | undefined;
    readonly jsonSchema: object;
  };
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface Verdict {
  readonly issues?: readonly Issue[];
}

interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: { readonly input?: (options: { target: string; libraryOptions?: object }) => object };
  readonly validate?: (value: unknown) => Verdict | PromiseLike<Verdict>;
}

/** A source's Standard Schema interface. A plain member of that name holds no function, and is not one. */
export function standardOf(source: unknown): Standard | undefined {
  const standard = (source as { "~standard"?: Standard } | null | undefined)?.["~standard"];
  const hasFunction = [standard?.jsonSchema?.input, standard?.validate].some((member) => typeof member === "function");
  return hasFunction ? standard : undefined;
}

export function inputSchemaOf({ jsonSchema, vendor }: Standard): object {
  if (typeof jsonSchema?.input !== "function") {
    const message =
      "This schema has no `~standard.jsonSchema`. Use a version of its library that has, such as Zod 4.2, or convert it to JSON Schema.";
    throw new FakelogicError("InvalidConfig", message);
  }
  const input = jsonSchema.input.bind(jsonSchema);
  const convert = (libraryOptions: object): object =>
    input({ target: "draft-2020-12", ...(vendor === "zod" && { libraryOptions }) });
  try {
    return convert({ override });
  } catch (cause) {
    const { subject, substitute } = findUnrepresentable(convert);
    const message = `${subject} has no JSON Schema (${messageOf(cause)}). Use ${substitute} in its place.`;
    throw new FakelogicError("InvalidConfig", message, { cause });
  }
}

function explain([issue]: readonly Issue[]): string {
  const keys = Array.from(issue?.path ?? [], (step) => String(typeof step === "object" ? step.key : step));
  const place = keys.length > 0 ? ` at ${quoteName(keys.join("."))}` : "";
  return `passed the schema's own validation; the last failed${place} with ${JSON.stringify(issue?.message ?? "")}. Loosen the refinement, or say it with checks that JSON Schema has.`;
}

/** Draws a value until the schema's own `validate` takes it, since a JSON Schema cannot hold refinements. */
function untilValid(standard: Standard | undefined): LazyOperation | undefined {
  if (typeof standard?.validate !== "function") return undefined;
  return (run, [draw]) => {
    const issuesOf = (value: unknown): Verdict["issues"] => {
      // A copy, since a validator may change what it is given.
      const copy = toResult(run, value);
      const [verdict] = callForeign(run, "~standard.validate", "EvaluationError", () => [
        standard.validate?.(copy) ?? {},
      ]) as [Verdict | PromiseLike<Verdict>];
      if (!("then" in verdict)) return verdict.issues;
      verdict.then(undefined, () => undefined);
      const message =
        "The schema's validation gave a Promise: a refinement or a transform is asynchronous, or has thrown. Leave it out, or pass `translate(schema)` as the source.";
      throw new FakelogicError("InvalidConfig", message);
    };
    return redraw(
      run,
      draw,
      (value) => !issuesOf(value),
      (last) => explain(issuesOf(last) ?? []),
    );
  };
}

export function refinementOf(source: unknown): Refinement {
  return { record: untilValid(standardOf(source)), element: untilValid(standardOf(plainElementOf(source))) };
}
