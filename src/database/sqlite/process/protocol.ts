export type Stored = null | bigint | number | string | Uint8Array;

/** `drivers` are the paths from which the package with SQLite may be found. */
export type SqliteRequest =
  | { readonly to: "open"; readonly path: string; readonly drivers: readonly string[] }
  | { readonly to: "execute"; readonly sql: string }
  | { readonly to: "select"; readonly sql: string; readonly values: readonly Stored[] }
  | { readonly to: "run"; readonly sql: string; readonly rows: readonly (readonly Stored[])[] };

/** Each request gets one, in order. */
export interface SqliteReply {
  /** The rows that `select` found, or the number of rows that `run` changed. */
  readonly result?: Stored[][] | number;
  /** `code` is SQLite's primary result code, where the failure is SQLite's. */
  readonly failure?: { readonly message: string; readonly code?: number };
  readonly isInTransaction: boolean;
}
