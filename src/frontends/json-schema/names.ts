const LONGEST = 80;

/** Gives names like the wanted ones that are all different, and can stand in a URI as they are. */
export function createNamer(): (wanted: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (wanted) => {
    const safe = wanted.slice(0, LONGEST).replace(/[^\w.-]+/g, "_");
    const stem = safe.replace(/^[_.-]+|[_.-]+$/g, "") || "schema";
    let count = counts.get(stem) ?? 1;
    let name = stem;
    while (taken.has(name)) name = `${stem}_${(count += 1)}`;
    counts.set(stem, count);
    taken.add(name);
    return name;
  };
}
