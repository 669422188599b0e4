const LISTING =
  /\b(one of|either|can be|possible values|valid values|allowed values|supported values|such as|for example|e\.g\.|always|defaults? to|must be)/i;
const QUOTED = /[`"']([\w./+:-]{1,40})[`"']/g;
/** How much of a description is searched. */
const MOST_READ = 600;

/** The values that a description lists, as in "One of `open` or `closed`." */
export function valuesListedIn(description: string): string[] {
  const text = description.slice(0, MOST_READ);
  const start = text.search(LISTING);
  if (start < 0) return [];
  const [sentence] = text.slice(start + "e.g. ".length - 1).split(/\.\s+(?=[A-Z])/);
  return [...sentence.matchAll(QUOTED)].map(([, value]) => value).filter((value) => value !== "null");
}
