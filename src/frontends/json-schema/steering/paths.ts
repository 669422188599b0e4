// Matches the names of `fields` against a path as it grows. Places at which the names have come equally far share their expressions.
import type { FieldEntry } from "../../../config/fields.js";
import type { Conjunction } from "../conjunction.js";

/** An entry's number, and how many characters of its name are matched. */
type Matched = readonly [entry: number, at: number];

export interface MemberPath {
  readonly entries: readonly FieldEntry[];
  /** The ways to name this place so far, each with its dot, for suggestions. */
  readonly spellings: readonly string[];
  readonly progress: readonly Matched[];
}

function along(entries: readonly FieldEntry[], start: readonly Matched[], text: string): Matched[] {
  function pastStars(progress: readonly Matched[]): Matched[] {
    const all = new Map(progress.map((each) => [each.join(), each]));
    for (const [entry, at] of all.values())
      if (entries[entry].name[at] === "*") all.set([entry, at + 1].join(), [entry, at + 1]);
    return [...all.values()];
  }
  let progress = pastStars(start);
  for (let index = 0; index < text.length && progress.length > 0; index += 1) {
    const next = progress.flatMap(([entry, at]): Matched[] => {
      const wanted = entries[entry].name[at];
      if (wanted === "*") return [[entry, at]];
      return wanted === text[index] ? [[entry, at + 1]] : [];
    });
    progress = pastStars(next);
  }
  return progress;
}

const fromStart = (entries: readonly FieldEntry[], text: string): Matched[] =>
  along(
    entries,
    entries.map((_, entry) => [entry, 0]),
    text,
  );

/** `*.id` means the record's own `id` too. */
export function rootPath(entries: readonly FieldEntry[]): MemberPath {
  return { entries, spellings: [""], progress: [...fromStart(entries, ""), ...fromStart(entries, ".")] };
}

/** A name may start anew at a component or a definition. */
export function intoContainer(path: MemberPath, all: Conjunction): MemberPath {
  const { entries, spellings, progress } = path;
  if (entries.length === 0) return path;
  const starts = all.flatMap(({ name }) => (name === undefined ? [] : `${name}.`));
  const joined = [...progress, ...starts.flatMap((start) => fromStart(entries, start))];
  return { entries, spellings: [spellings[0], ...starts], progress: along(entries, joined, "") };
}

export function intoMember(path: MemberPath, name: string): MemberPath {
  const { entries, spellings, progress } = path;
  if (entries.length === 0) return path;
  return { entries, spellings: [`${spellings[0]}${name}.`], progress: along(entries, progress, `${name}.`) };
}

export function entriesFor({ entries, progress }: MemberPath, member: string): FieldEntry[] {
  const reached = along(entries, progress, member);
  return entries.filter(({ name }, number) => reached.some(([entry, at]) => entry === number && at === name.length));
}

/** Whether a name without a `*` so far goes on below this place, which must then be there. */
export const leadsToField = ({ entries, progress }: MemberPath): boolean =>
  progress.some(([entry, at]) => /^[^*]+\.$/.test(entries[entry].name.slice(0, at)));

export const stateOf = ({ progress }: MemberPath): string => progress.toSorted().join(" ");
