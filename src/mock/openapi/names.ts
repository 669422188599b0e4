import pluralize from "pluralize";

/** Requests bring names too, so few are kept, and only short ones. */
const MOST_KEPT = 5000;
const LONGEST_KEPT = 100;

function keeping(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    const converted = known.get(name) ?? convert(name.slice(0, LONGEST_KEPT));
    if (known.size >= MOST_KEPT) known.clear();
    if (name.length <= LONGEST_KEPT) known.set(name, converted);
    return converted;
  };
}

/** In lower case, with `_` between its words. */
export const snakeCased = keeping((name) =>
  (name.match(/\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|\p{Lo}+/gu) ?? []).join("_").toLowerCase(),
);

/** The same for `PetType`, `pet_types` and `pettypes`. */
export const nounOf = keeping((name) => pluralize.singular(snakeCased(name)).replaceAll("_", ""));

/** A name, and then ever fewer of its last words. */
export function lastWordsOf(name: string): string[] {
  const words = snakeCased(name).split("_");
  return words.map((_, at) => words.slice(at).join("_"));
}

/** The member of this name, in any style. */
export function memberCalled(name: string, members: ReadonlyMap<string, unknown>): string | undefined {
  const wanted = snakeCased(name);
  return members.has(name) ? name : [...members.keys()].find((member) => snakeCased(member) === wanted);
}
