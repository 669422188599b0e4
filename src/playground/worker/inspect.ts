import { formatInstant } from "../../../operators/date/format.js";
import { check } from "../../index.js";
import { readableConfig } from "../../output/readable.js";
import type { Inspection, EditorDraft } from "../protocol.js";
import { componentsOf, draftOptions, prepareDraft } from "./prepare.js";

export function inspectDraft(draft: EditorDraft): Inspection {
  const diagnostics = check(draft.source, { ...draftOptions(draft), hints: true });
  const components = componentsOf(draft.source);
  if (diagnostics.some(({ severity }) => severity === "error")) return { diagnostics, components };

  const { loaded, tables, request } = prepareDraft(draft);
  const { config, isTranslated, settings } = loaded;
  const outline = {
    tables,
    table: request.table,
    translation: isTranslated ? readableConfig(config) : undefined,
    seed: String(settings.seed),
    now: formatInstant(settings.now),
  };
  return { diagnostics, components, outline };
}
