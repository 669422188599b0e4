import type { EditorDraft, Outline } from "../protocol.js";
import { LOCALES } from "../vocabulary.js";
import { byId } from "./elements.js";

export type Controls = Omit<EditorDraft, "source">;

const seed = byId<HTMLInputElement>("seed");
const locale = byId<HTMLSelectElement>("locale");
const logic = byId<HTMLSelectElement>("logic");
const component = byId<HTMLSelectElement>("component");
const count = byId<HTMLInputElement>("count");
const format = byId<HTMLSelectElement>("format");
const dialect = byId<HTMLSelectElement>("dialect");
const pretty = byId<HTMLInputElement>("pretty");
const createTables = byId<HTMLInputElement>("create-tables");
const table = byId<HTMLSelectElement>("table");

function drawSeed(): string {
  return String(crypto.getRandomValues(new Uint32Array(1))[0] % 1e6);
}

export const DEFAULT_CONTROLS: Controls = {
  name: "data",
  seed: "",
  locale: "",
  logic: "",
  component: "",
  count: "",
  table: "",
  format: "json",
  dialect: "postgres",
  pretty: true,
  createTables: false,
  drawnSeed: drawSeed(),
  drawnAt: new Date().toISOString().replace(/\.\d+/, ""),
};

/** What no field holds. The component and the table are among them, since their pickers are filled only after a run. */
let kept: Pick<Controls, "name" | "component" | "table" | "drawnSeed" | "drawnAt"> = DEFAULT_CONTROLS;

export function readControls(): Controls {
  return {
    ...kept,
    seed: seed.value,
    locale: locale.value,
    logic: logic.value,
    count: count.value,
    format: format.value as Controls["format"],
    dialect: dialect.value as Controls["dialect"],
    pretty: pretty.checked,
    createTables: createTables.checked,
  };
}

function showFormatOptions(): void {
  for (const field of document.querySelectorAll<HTMLElement>("[data-format]"))
    field.hidden = field.dataset.format !== format.value;
}

/** A link may name a choice that is not on offer. */
function choose(select: HTMLSelectElement, value: string): void {
  select.value = value;
  if (select.selectedIndex === -1) select.selectedIndex = 0;
}

export function writeControls(controls: Controls): void {
  kept = { ...controls };
  seed.value = controls.seed;
  count.value = controls.count;
  pretty.checked = controls.pretty;
  createTables.checked = controls.createTables;
  choose(locale, controls.locale);
  choose(logic, controls.logic);
  choose(format, controls.format);
  choose(dialect, controls.dialect);
  showFormatOptions();
}

export function showCountOrTable(isSetOfTables: boolean): void {
  byId("count-field").hidden = isSetOfTables;
  byId("table-field").hidden = !isSetOfTables;
}

export function showComponents(names: readonly string[]): void {
  byId("component-field").hidden = names.length === 0;
  component.replaceChildren(...names.map((name) => new Option(name, name)));
  choose(component, kept.component);
}

/** Fits the controls to the source: its seed and its tables. */
export function showOutline(outline: Outline): void {
  if (seed.value === "") seed.placeholder = outline.seed;
  showCountOrTable(outline.tables.length > 0);
  const all = new Option("All tables", "");
  all.disabled = format.value === "csv" || format.value === "ndjson";
  table.replaceChildren(all, ...outline.tables.map((name) => new Option(name, name)));
  table.value = outline.table ?? "";
}

function localeLabel(name: string): string {
  const [language] = name.split("_");
  const known = /^[a-z]{2,3}$/.test(language) && new Intl.DisplayNames("en", { type: "language" }).of(language);
  return known && known !== language ? `${name} · ${known}` : name;
}

export function setUpControls(onChange: () => void): void {
  locale.append(...LOCALES.map((name) => new Option(localeLabel(name), name)));
  table.addEventListener("input", () => (kept = { ...kept, table: table.value }));
  component.addEventListener("input", () => (kept = { ...kept, component: component.value }));
  format.addEventListener("input", showFormatOptions);
  for (const field of [seed, locale, logic, component, count, format, dialect, pretty, createTables, table])
    field.addEventListener("input", onChange);
  byId("new-seed").addEventListener("click", () => {
    seed.value = drawSeed();
    onChange();
  });
}
