import pluralize from "pluralize";

/** In lower case, with `_` between its words. */
export function snakeName(name: string): string {
  return (name.match(/\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|\p{Lo}+/gu) ?? []).join("_").toLowerCase();
}

/** The same for `PetType`, `pet_types` and `pettypes`. */
export const nounOf = (name: string): string => pluralize.singular(snakeName(name)).replaceAll("_", "");

/** A name, and then ever fewer of its last words. */
export function endingsOf(name: string): string[] {
  const words = snakeName(name).split("_");
  return words.map((_, at) => words.slice(at).join("_"));
}

/** The member of this name, in any style. */
export function memberCalled(name: string, members: ReadonlyMap<string, unknown>): string | undefined {
  const wanted = snakeName(name);
  return members.has(name) ? name : [...members.keys()].find((member) => snakeName(member) === wanted);
}
