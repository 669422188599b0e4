import type { Options } from "../config/options.js";
import type { OutputRequest } from "../output/document.js";
import type { DatabaseFlags } from "./database.js";
import type { SourceFlags } from "./flags.js";

export const EACH_FORMATS = ["ndjson", "csv", "tsv"] as const;

export interface GenerateFlags
  extends
    SourceFlags,
    DatabaseFlags,
    Partial<Omit<OutputRequest, "data" | "name" | "each" | "columns">>,
    Pick<Options, "seed" | "now" | "locale" | "engine"> {
  data?: string;
  each?: string;
  eachFormat?: (typeof EACH_FORMATS)[number];
  seedFile?: string;
  out?: string;
  into?: string;
  rows?: Record<string, number>;
  workers?: number;
  explain?: boolean;
}
