import { select } from "../../engine/selection.js";
import { recordsBySettings } from "../../library/calls.js";
import { treeText } from "../../output/tree.js";
import type { EditorDraft } from "../protocol.js";
import { prepareDraft } from "./prepare.js";

/** The calls of the first record, as the command's `--explain` shows them. */
export function explain(draft: EditorDraft): string {
  const { runtime, request } = prepareDraft(draft);
  const counted = select(runtime, request).session.runtime;
  const { tree, outcome } = recordsBySettings(counted)(undefined).investigate(0, null);
  // It may be a part that is yet to be fetched.
  if ("error" in outcome && outcome.error.code === "InvalidConfig") throw outcome.error;
  return treeText(tree);
}
