import { formatInstant } from "../../../operators/date/format.js";
import { check } from "../../index.js";
import { readableConfig } from "../../output/readable.js";
import type { Inspection, Draft } from "../protocol.js";
import { optionsOf, prepare } from "./prepare.js";

export function inspect(draft: Draft): Inspection {
  const diagnostics = check(draft.source, optionsOf(draft));
  if (diagnostics.some(({ severity }) => severity === "error")) return { diagnostics };

  const { loaded, tables, request } = prepare(draft);
  const { config, isTranslated, settings } = loaded;
  const outline = {
    tables,
    table: request.table,
    translation: isTranslated ? readableConfig(config) : undefined,
    seed: String(settings.seed),
    now: formatInstant(settings.now),
  };
  return { diagnostics, outline };
}
