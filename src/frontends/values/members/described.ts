const LISTING =
  /\b(one of|either|can be|possible values|valid values|allowed values|supported values|such as|for example|e\.g\.|always|type:|defaults? to|must be)/i;
const QUOTED = /[`"']([\w./+:-]{1,40})[`"']/g;
/** How much of a description is searched. */
const MOST_READ = 600;

const NUMBER = "`?(-?\\d+(?:\\.\\d+)?)`?";
const RANGE = new RegExp(
  `\\b(?:between|from|range(?: of| is)?:?)\\s+${NUMBER}\\s*(?:and|to|-)\\s*${NUMBER}(?![\\d-])`,
  "i",
);

/** The numbers that a description allows, as in "A value between 0 and 100." */
export function rangeNamedIn(description: string): [low: number, high: number] | undefined {
  const [low, high] = (RANGE.exec(description.slice(0, MOST_READ)) ?? []).slice(1).map(Number);
  return low < high ? [low, high] : undefined;
}

/** The values that a description lists, as in "One of `open` or `closed`." */
export function valuesListedIn(description: string): string[] {
  const text = description.slice(0, MOST_READ);
  const start = text.search(LISTING);
  if (start < 0) return [];
  const [sentence] = text.slice(start + "e.g. ".length - 1).split(/\.\s+(?=[A-Z])/);
  return [...sentence.matchAll(QUOTED)].map(([, value]) => value).filter((value) => value !== "null");
}
