const LONGEST = 80;

export type Namer = (wanted: string) => string;

/** Gives names like the wanted ones that are all different, and can stand in a URI as they are. */
export function createNamer(): Namer {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (wanted) => {
    const safe = wanted.slice(0, LONGEST).replace(/[^\w.-]+/g, "_");
    const stem = safe.replace(/^[_.-]+|[_.-]+$/g, "") || "schema";
    let count = counts.get(stem) ?? 1;
    let name = stem;
    while (taken.has(name)) {
      count += 1;
      name = `${stem}_${count}`;
    }
    counts.set(stem, count);
    taken.add(name);
    return name;
  };
}
