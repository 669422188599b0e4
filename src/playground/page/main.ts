import { createEditor, replaceText } from "../editor/views.js";
import type { EditorDraft } from "../protocol.js";
import { type Example, EXAMPLES } from "../vocabulary.js";
import { copyLink, copyResult, downloadResult, stopAll } from "./actions.js";
import { showCatalog } from "./catalog.js";
import { DEFAULT_CONTROLS, readControls, setUpControls, writeControls } from "./controls.js";
import { byId } from "./elements.js";
import { linkTo, readLink } from "./link.js";
import { refreshResult, shownResult } from "./result.js";
import { currentTab, setUpTabs } from "./tabs.js";

/** Browsers refuse a page that changes its address many times a second. */
const ADDRESS_PAUSE_MS = 500;

const examplePicker = byId<HTMLSelectElement>("example");
const editor = createEditor(byId("editor"), onEdit);
let addressTimer: number | undefined;

function readDraft(): EditorDraft {
  return { ...readControls(), source: editor.state.doc.toString() };
}

function refresh(): void {
  refreshResult(editor, readDraft);
  if (currentTab() === "catalog") void showCatalog(readDraft());
  // With the draft in the address, a reload loses nothing.
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(
    async () => history.replaceState(null, "", await linkTo(readDraft())),
    ADDRESS_PAUSE_MS,
  );
}

function onEdit(): void {
  const text = editor.state.doc.toString();
  examplePicker.value = EXAMPLES.find(({ source }) => source === text)?.file ?? "";
  byId("bad-link").hidden = true;
  refresh();
}

function openDraft(draft: EditorDraft): void {
  writeControls(draft);
  replaceText(editor, draft.source);
  refresh();
}

function openExample({ file, source, count }: Example): void {
  openDraft({ ...readControls(), source, count, component: "", table: "", name: file.replace(/\.\w+$/, "") });
}

async function openAddress(): Promise<void> {
  clearTimeout(addressTimer);
  const draft = await readLink(location.hash, { ...DEFAULT_CONTROLS, source: "" }).catch(() => "damaged" as const);
  if (typeof draft === "object") return openDraft(draft);
  if (editor.state.doc.length === 0) openExample(EXAMPLES[0]);
  byId("bad-link").hidden = draft !== "damaged";
}

function adoptTranslation(): void {
  replaceText(editor, shownResult().translation ?? "");
  editor.focus();
}

examplePicker.append(...EXAMPLES.map(({ title, file }) => new Option(title, file)));
examplePicker.addEventListener("change", () => {
  const example = EXAMPLES.find(({ file }) => file === examplePicker.value);
  if (example) openExample(example);
});
setUpControls(refresh);
writeControls(DEFAULT_CONTROLS);
setUpTabs((tab) => {
  if (tab === "rows" || tab === "explain") refresh();
  if (tab === "catalog") void showCatalog(readDraft());
});
byId("copy").addEventListener("click", copyResult);
byId("download").addEventListener("click", () => downloadResult(readDraft()));
byId("share").addEventListener("click", () => copyLink(readDraft()));
byId("stop").addEventListener("click", stopAll);
byId("adopt").addEventListener("click", adoptTranslation);
window.addEventListener("hashchange", openAddress);
void openAddress();
