import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Hint } from "../../source/problems.js";
import { createViewer } from "../editor/views.js";
import type { EditorDraft, Outline, Preview } from "../protocol.js";
import { showComponents, showCountOrTable, showOutline } from "./controls.js";
import { byId } from "./elements.js";
import { showGridProblem, showGrids } from "./grids.js";
import { showProblems } from "./problems.js";
import { byteSize, quantity } from "./quantity.js";
import { createRunner } from "./runner.js";
import { say, setRunning } from "./status.js";
import { currentTab, offerTab } from "./tabs.js";

/** A pause between keys that is shorter than this starts no run. */
const TYPING_PAUSE_MS = 150;

const runner = createRunner();
const showOutput = createViewer(byId("output"), "Generated data");
const showTranslation = createViewer(byId("translation"), "Translated config");
const showExplanation = createViewer(byId("explanation"), "Evaluated calls");
let timer: number | undefined;
let shown: { preview?: Preview; translation?: string } = {};

/** What the output and translation tabs hold. */
export function shownResult(): Readonly<typeof shown> {
  return shown;
}

/** Data from an earlier source stays in sight, dimmed, but cannot be taken as if it were this one's. */
function setStale(isStale: boolean): void {
  byId("result").classList.toggle("stale", isStale);
  for (const id of ["copy", "download", "adopt"]) byId<HTMLButtonElement>(id).disabled = isStale;
}

function fail(editor: EditorView, problems: readonly (Diagnostic | Hint)[]): void {
  showProblems(editor, problems);
  setStale(true);
  setRunning("preview", false);
  const errors = quantity(problems.filter(({ severity }) => severity === "error").length, "error");
  say(`${errors}, listed under the editor.${shown.preview ? " This is the last output that worked." : ""}`, "error");
}

function showPreview(draft: EditorDraft, { translation, seed, now }: Outline, preview: Preview): void {
  shown = { preview, translation };
  showOutput(preview.text, draft.format === "json" || draft.format === "ndjson");
  showTranslation(translation ?? "", true);
  offerTab("translation", translation !== undefined);
  byId("cut").hidden = !preview.isCut;
  byId("cut").textContent = `This preview is cut short after ${byteSize(preview.bytes)}. Use Download for the whole.`;
  setStale(false);
  say(`${preview.isCut ? "Over " : ""}${byteSize(preview.bytes)} · seed ${seed} · now ${now}`);
}

async function run(editor: EditorView, draft: EditorDraft): Promise<void> {
  const inspected = await runner.ask("inspect", draft);
  if (!inspected) return;
  if ("problem" in inspected) {
    // The count may be at fault, and hidden for an earlier source.
    showCountOrTable(false);
    return fail(editor, [inspected.problem]);
  }
  const { diagnostics, components, outline } = inspected.result;
  showComponents(components);
  if (!outline) return fail(editor, diagnostics);
  showProblems(editor, diagnostics);
  showOutline(outline);

  // Before the preview, since a record that fails is the one most worth explaining.
  const explained = currentTab() === "explain" ? await runner.ask("explain", draft) : { result: "" };
  if (!explained) return;
  showExplanation("problem" in explained ? explained.problem.message : explained.result, false);

  const previewed = await runner.ask("preview", draft);
  if (!previewed) return;
  if ("problem" in previewed) return fail(editor, [previewed.problem, ...diagnostics]);
  showPreview(draft, outline, previewed.result);

  if (currentTab() === "rows") {
    const gridded = await runner.ask("grids", draft);
    if (!gridded) return;
    if ("problem" in gridded) showGridProblem(gridded.problem.message);
    else showGrids(gridded.result.grids, gridded.result.tableCount);
  } else {
    showGrids([], 0);
  }
  setRunning("preview", false);
}

function cancel(): void {
  clearTimeout(timer);
  runner.stop();
}

/** Any run under way ends at once, so that its answer is never laid over a newer text. */
export function refreshResult(editor: EditorView, readDraft: () => EditorDraft): void {
  cancel();
  setRunning("preview", true);
  timer = window.setTimeout(() => {
    say("Generating…");
    void run(editor, readDraft());
  }, TYPING_PAUSE_MS);
}

export function stopResult(): void {
  cancel();
  if (byId("result").getAttribute("aria-busy") === "true") setStale(true);
  setRunning("preview", false);
}
