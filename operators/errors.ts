import type { Json } from "./value/json.js";

export type ErrorCode =
  | "ConfigParse"
  | "InvalidConfig"
  | "FakeOperatorError"
  | "VariableNotFound"
  | "EvaluationError"
  | "LimitExceeded"
  | "DatabaseError";

/** A call that was evaluated. */
export interface TraceEntry {
  /** A JSON Pointer into the source. */
  readonly path: string;
  readonly operator: string;
  readonly value: Json;
  /** From 1, for a source given as text or bytes. */
  readonly line?: number;
  readonly column?: number;
}

interface ErrorDetails {
  path?: string;
  line?: number;
  column?: number;
  cause?: unknown;
  type?: Json;
}

const BRAND = Symbol.for("fakelogic.error");

/**
 * Every failure of the library.
 *
 * @example try { generate(text); } catch (error) { if (error instanceof FakelogicError) console.log(error.code); }
 */
export class FakelogicError extends Error {
  override readonly name = "FakelogicError";
  readonly code: ErrorCode;
  /** A JSON Pointer into the source; empty where the whole source, or an option, is at fault. */
  readonly path: string;
  /** From 1, for a source given as text or bytes. */
  readonly line?: number;
  /** From 1, in UTF-16 code units. */
  readonly column?: number;
  /** Of an error that a rule raised under the community's logic: `"NaN"`, `"Invalid Arguments"` or what was thrown. */
  readonly type?: Json;
  /** Of a failure of `explain`: the calls that were evaluated before it. */
  readonly trace?: readonly TraceEntry[];

  constructor(code: ErrorCode, message: string, { path = "", line, column, cause, type }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.path = path;
    if (line !== undefined) this.line = line;
    if (column !== undefined) this.column = column;
    if (type !== undefined) this.type = type;
  }
}

// A process can hold several copies of this class, as Jest does for `import` and `require`. Each knows the others' errors.
Object.defineProperty(FakelogicError.prototype, BRAND, { value: true });
Object.defineProperty(FakelogicError, Symbol.hasInstance, {
  value(this: unknown, value: unknown): boolean {
    const isSubclass = this !== FakelogicError;
    return isSubclass ? Function.prototype[Symbol.hasInstance].call(this, value) : BRAND in Object(value);
  },
});
