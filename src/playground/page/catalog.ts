import type { Listing } from "../../../operators/fake/listing.js";
import type { EditorDraft } from "../protocol.js";
import { TYPES } from "../vocabulary.js";
import { byId, element } from "./elements.js";
import { quantity } from "./quantity.js";
import { createRunner } from "./runner.js";

const search = byId<HTMLInputElement>("search");
const runner = createRunner();
let samples = new Map<string, string>();
let sampledLocale: string | undefined;

const simplify = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");

function matches({ subject, names, description }: Listing): boolean {
  const searched = subject === "faker" ? [subject, ...names] : [subject, description, ...names];
  return searched.some((text) => simplify(text).includes(simplify(search.value)));
}

function entryOf({ subject, names: [name, ...aliases], signature, description }: Listing): HTMLElement {
  const isFakers = subject === "faker";
  const about = element("div", "", element("code", "", element("strong", "", name), isFakers ? "" : signature));
  if (!isFakers) about.append(element("p", "", description));
  if (aliases.length > 0) about.append(element("p", "", `Also: ${aliases.join(", ")}`));
  return element("li", "", about, element("samp", "", samples.get(name) ?? ""));
}

function draw(): void {
  const found = TYPES.filter(matches);
  const sections = [...new Set(found.map(({ subject }) => subject))].flatMap((subject) => [
    element("h3", "", subject === "faker" ? "faker's methods, with faker's own arguments" : subject),
    element("ul", "", ...found.filter((type) => type.subject === subject).map(entryOf)),
  ]);
  byId("types").replaceChildren(...sections);
  byId("found").textContent = found.length > 0 ? quantity(found.length, "type") : "No type matches";
}

/** Lists the types, with sample values in the draft's locale. */
export async function showCatalog(draft: EditorDraft): Promise<void> {
  if (draft.locale === sampledLocale) return;
  sampledLocale = draft.locale;
  search.oninput = draw;
  draw();
  const answer = await runner.ask("samples", draft);
  if (!answer) return;
  if ("problem" in answer) {
    sampledLocale = undefined;
    byId("found").textContent = answer.problem.message;
    return;
  }
  samples = answer.result;
  draw();
}
