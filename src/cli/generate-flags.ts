import type { Options } from "../config/options.js";
import type { OutputRequest } from "../output/document.js";
import type { DatabaseFlags } from "./database.js";
import type { SourceFlags } from "./flags.js";

export interface GenerateFlags
  extends
    SourceFlags,
    DatabaseFlags,
    Partial<Omit<OutputRequest, "data" | "name" | "each">>,
    Pick<Options, "seed" | "now" | "locale" | "engine"> {
  data?: string;
  each?: string;
  out?: string;
  into?: string;
  rows?: Record<string, number>;
  workers?: number;
  explain?: boolean;
}
