import type { Json } from "../value/json.js";
import type { Subschema } from "./documents.js";

// How @cfworker/json-schema's `validate` is called, once the build has wrapped it.

export interface OutputUnit {
  readonly keyword: string;
  readonly instanceLocation: string;
  /** Only on the errors of the schema at hand, and not on those of its subschemas. */
  readonly keywordLocation?: string;
  readonly doubt?: string;
}

export interface Outcome {
  readonly valid: boolean;
  readonly errors: readonly OutputUnit[];
}

/** The members or indexes that `unevaluatedProperties` and `unevaluatedItems` pass over. */
export type Evaluated = Record<string, boolean>;

type Validate<Schema> = (
  instance: Json,
  schema: Schema,
  draft: "2020-12",
  lookup: readonly Subschema[],
  shortCircuit: true,
  recursiveAnchor: null,
  instanceLocation: string,
  schemaLocation: string,
  evaluated?: Evaluated,
) => Outcome;

export type Interpret = Validate<Record<string, unknown>>;

export interface Hooks {
  /** Called for each subschema, in place of the interpreter itself. */
  readonly validate: Validate<Subschema>;
  readonly RegExp: new (pattern: string) => { test(text: string): boolean };
  readonly encodePointer: (key: string) => string;
}
