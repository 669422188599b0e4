import { byId } from "./elements.js";

type Work = "preview" | "download";

const running = new Set<Work>();

export function say(message: string, tone: "plain" | "error" = "plain"): void {
  byId("status").textContent = message;
  byId("status").className = tone;
}

export function setRunning(work: Work, isRunning: boolean): void {
  if (isRunning) running.add(work);
  else running.delete(work);
  byId("result").setAttribute("aria-busy", String(running.has("preview")));
  // Unlike `disabled`, this leaves the focus on the button when the work ends.
  byId("stop").setAttribute("aria-disabled", String(running.size === 0));
}

export function isAnythingRunning(): boolean {
  return running.size > 0;
}
