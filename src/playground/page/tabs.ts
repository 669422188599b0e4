import { byId } from "./elements.js";

const NAMES = ["output", "rows", "explain", "translation", "catalog"] as const;
export type Tab = (typeof NAMES)[number];

const buttonOf = (tab: Tab): HTMLElement => byId(`${tab}-tab`);
let current: Tab = "output";

export function currentTab(): Tab {
  return current;
}

function selectTab(selected: Tab): void {
  current = selected;
  for (const tab of NAMES) {
    buttonOf(tab).setAttribute("aria-selected", String(tab === selected));
    buttonOf(tab).tabIndex = tab === selected ? 0 : -1;
    byId(`${tab}-panel`).hidden = tab !== selected;
  }
  byId("actions").hidden = selected === "catalog" || selected === "explain";
}

export function offerTab(tab: Tab, isOffered: boolean): void {
  buttonOf(tab).hidden = !isOffered;
  if (!isOffered && current === tab) selectTab("output");
}

function tabForKey(key: string): Tab | undefined {
  const offered = NAMES.filter((tab) => !buttonOf(tab).hidden);
  const at = offered.indexOf(current);
  const places: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
  const place = places[key];
  return place === undefined ? undefined : offered.at(place % offered.length);
}

export function setUpTabs(onSelect: (tab: Tab) => void): void {
  function open(tab: Tab): void {
    selectTab(tab);
    buttonOf(tab).focus();
    onSelect(tab);
  }
  for (const tab of NAMES) {
    buttonOf(tab).addEventListener("click", () => open(tab));
    buttonOf(tab).addEventListener("keydown", (event) => {
      const next = tabForKey(event.key);
      if (next === undefined) return;
      event.preventDefault();
      open(next);
    });
  }
  selectTab(current);
}
