import type { Listing } from "../../operators/fake/listing.js";

export interface Example {
  readonly file: string;
  readonly title: string;
  readonly count: string;
  readonly source: string;
}

interface Vocabulary {
  readonly types: readonly Listing[];
  readonly operators: readonly { readonly name: string; readonly usage?: string; readonly description?: string }[];
  readonly locales: readonly string[];
  readonly examples: readonly Example[];
}

/** The build fills this in. */
declare const BUILT_VOCABULARY: Vocabulary;

export const { types: TYPES, operators: OPERATORS, locales: LOCALES, examples: EXAMPLES } = BUILT_VOCABULARY;
