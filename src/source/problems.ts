import { type ErrorCode, FakelogicError } from "../../operators/errors.js";

/** A problem in a config or a JGD definition. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly code: ErrorCode;
  readonly message: string;
  /** A JSON Pointer into the source. */
  readonly path: string;
  /** From 1, for a source given as text or bytes. */
  readonly line?: number;
  readonly column?: number;
}

/** What is legal and probably not meant. It fails nothing, not even under `strict`. */
export interface Hint extends Omit<Diagnostic, "severity"> {
  readonly severity: "hint";
}

export interface Location {
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
}

/** Past this many of a kind, more would help nobody, and finding suggestions for them takes time. */
const MOST_PROBLEMS = 200;

/** Where the stages report what they find. */
export class Problems {
  readonly found: Diagnostic[] = [];
  /** Turns a pointer into a place in the user's source. Each stage that moves away from the source wraps it. */
  locate: (path: string) => Location = (path) => ({ path });
  /** Whether warnings count as errors. */
  isStrict = false;
  /** Whether the source is for the command's `--each`, where a record may be left out. */
  isForEach = false;
  private warnings = 0;
  private readonly seen = new Set<string>();

  /** `findsAll` goes on after an error, as `check` does; otherwise the first error is thrown. */
  constructor(
    readonly findsAll: boolean,
    /** Whether only the problems are wanted, and no data. */
    readonly isChecking = findsAll,
  ) {}

  get hasErrors(): boolean {
    return this.found.length > this.warnings;
  }

  get wantsWarnings(): boolean {
    return this.warnings < MOST_PROBLEMS;
  }

  error(code: ErrorCode, message: string, at: string | Location, cause?: unknown): void {
    const location = typeof at === "string" ? this.locate(at) : at;
    const isLast = !this.findsAll || code === "LimitExceeded" || this.found.length - this.warnings >= MOST_PROBLEMS;
    if (isLast) throw new FakelogicError(code, message, { ...location, cause });
    if (this.isNew(message, location)) this.found.push({ severity: "error", code, message, ...location });
  }

  warn(code: ErrorCode, message: string, at: string | Location): void {
    if (this.isStrict) return this.error(code, message, at);
    if (!this.wantsWarnings) return;
    const location = typeof at === "string" ? this.locate(at) : at;
    if (!this.isNew(message, location)) return;
    this.warnings += 1;
    this.found.push({ severity: "warning", code, message, ...location });
  }

  /** A definition may be analysed once for each use. */
  private isNew(message: string, location: Location): boolean {
    const key = JSON.stringify([message, location]);
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  /** Runs `read`, and reports an error that it throws as one at the given path. */
  attempt<T>(path: string | (() => string), read: () => T, code?: ErrorCode): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FakelogicError) || error.path !== "") throw error;
      const reported = error.code === "LimitExceeded" ? error.code : (code ?? error.code);
      this.error(reported, error.message, typeof path === "string" ? path : path(), error.cause);
      return undefined;
    }
  }
}

export function toDiagnostic({ code, message, path, line, column }: FakelogicError): Diagnostic {
  return { severity: "error", code, message, path, ...(line === undefined ? {} : { line, column }) };
}
