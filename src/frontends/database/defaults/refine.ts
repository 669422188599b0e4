import { giveLogin } from "../login/row.js";
import type { StoreVariable } from "../references.js";
import { agreeOnState } from "../states/agree.js";
import type { SchemaClues } from "./clues.js";
import { applyFallbacks } from "./fallbacks.js";
import type { OpenRow } from "./open-row.js";

/** Makes a valid row one that its application would have. Each step reads what those before it have settled. */
export function refineRow(row: OpenRow, clues: SchemaClues, store: StoreVariable): void {
  applyFallbacks(row, clues);
  giveLogin(row, clues, store);
  agreeOnState(row);
}
