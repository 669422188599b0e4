import type { OutputRequest } from "../output/document.js";
import type { Diagnostic, Hint } from "../source/problems.js";

/** The source and the controls, as they were typed. An empty text leaves the choice to the source. */
export interface EditorDraft {
  readonly source: string;
  /** Names a download, and in SQL a table that has no name of its own. */
  readonly name: string;
  readonly seed: string;
  readonly locale: string;
  readonly logic: string;
  readonly component: string;
  readonly count: string;
  readonly table: string;
  readonly format: OutputRequest["format"];
  readonly dialect: NonNullable<OutputRequest["dialect"]>;
  readonly pretty: boolean;
  readonly createTables: boolean;
  /** These stand in where neither the controls nor the source give a seed, so that typing does not reshuffle the data. */
  readonly drawnSeed: string;
  readonly drawnAt: string;
}

/** What is known of a source before anything is generated. */
export interface Inspection {
  readonly diagnostics: readonly (Diagnostic | Hint)[];
  /** Those of an OpenAPI document. They are known even if the one that is chosen has errors. */
  readonly components: readonly string[];
  /** Absent where the source has errors. */
  readonly outline?: Outline;
}

export interface Outline {
  /** Empty unless the schema is a set of tables. */
  readonly tables: readonly string[];
  /** The one of them that is written; absent for all. */
  readonly table?: string;
  readonly translation?: string;
  readonly seed: string;
  readonly now: string;
}

export interface Preview {
  readonly text: string;
  readonly bytes: number;
  readonly isCut: boolean;
}

/** The first rows and columns of a table. */
export interface Grid {
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly GridCell[])[];
  /** Absent where only making all rows would tell it. */
  readonly rowCount?: number;
  readonly columnCount: number;
}

export interface GridCell {
  readonly text: string;
  readonly kind: "text" | "number" | "null" | "json";
}

/** What the worker can be asked. */
export interface Tasks {
  inspect(draft: EditorDraft): Inspection;
  preview(draft: EditorDraft): Preview;
  grids(draft: EditorDraft): { readonly grids: readonly Grid[]; readonly tableCount: number };
  explain(draft: EditorDraft): string;
  download(draft: EditorDraft): File;
  /** As JSON text, by the first name of each type. */
  samples(draft: EditorDraft): Map<string, string>;
}

export interface Question {
  readonly task: keyof Tasks;
  readonly draft: EditorDraft;
}

export type Answer<T> = { readonly result: T } | { readonly problem: Diagnostic };
