import type { EditorDraft } from "../protocol.js";
import { linkTo } from "./link.js";
import { byteSize } from "./quantity.js";
import { shownResult, stopResult } from "./result.js";
import { createRunner } from "./runner.js";
import { isAnythingRunning, say, setRunning } from "./status.js";
import { currentTab } from "./tabs.js";

/** The browser reads a download from its address after the click has returned. */
const DOWNLOAD_START_MS = 60_000;

/** Apart from the preview's, so that typing does not end a download. */
const runner = createRunner();

async function copyText(text: string, success: string, advice: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(success);
  } catch {
    say(`The browser does not let this page copy. ${advice}`, "error");
  }
}

export async function copyResult(): Promise<void> {
  const { preview, translation = "" } = shownResult();
  const advice = "Use Download.";
  if (currentTab() === "translation") return copyText(translation, "Copied the translation.", advice);
  if (!preview) return;
  const size = byteSize(preview.bytes);
  const success = preview.isCut ? `Copied only the first ${size}. Use Download for the whole.` : `Copied ${size}.`;
  return copyText(preview.text, success, advice);
}

export async function copyLink(draft: EditorDraft): Promise<void> {
  const link = await linkTo(draft);
  history.replaceState(null, "", link);
  await copyText(link, "Copied a link to this config and its controls.", "The link is in the address bar.");
}

function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
  say(`Downloaded ${file.name}, ${byteSize(file.size)}.`);
}

export async function downloadResult(draft: EditorDraft): Promise<void> {
  const { translation = "" } = shownResult();
  if (currentTab() === "translation") return save(new File([translation], `${draft.name}.config.json`));
  setRunning("download", true);
  say("Generating the download…");
  const answer = await runner.ask("download", draft);
  if (!answer) return;
  setRunning("download", false);
  if ("problem" in answer) say(`No download. ${answer.problem.message}`, "error");
  else save(answer.result);
}

export function stopAll(): void {
  if (!isAnythingRunning()) return;
  stopResult();
  runner.stop();
  setRunning("download", false);
  say("Stopped. Change the config or a control to run again.");
}
