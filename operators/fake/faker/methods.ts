import { faker as english } from "@faker-js/faker/locale/en";

/** The other helpers interpret their argument, or take a function. */
const OFFERED_HELPERS =
  "arrayElement arrayElements objectEntry objectKey objectValue rangeToNumber replaceSymbols shuffle slugify weightedArrayElement".split(
    " ",
  );

let names: ReadonlySet<string> | undefined;

/** Every `module.method` of faker that returns data. */
export function fakerMethodNames(): ReadonlySet<string> {
  names ??= new Set(
    Object.entries(english)
      .filter(([module]) => module !== "fakerCore")
      .flatMap(([module, methods]: [string, object]) =>
        Object.entries(methods)
          .filter(
            ([method, member]) =>
              typeof member === "function" && (module !== "helpers" || OFFERED_HELPERS.includes(method)),
          )
          .map(([method]) => `${module}.${method}`),
      )
      .sort(),
  );
  return names;
}

/** What a call takes from the `values` limit, draws aside. Some methods search their whole data each time. */
export function fakerMethodCost(name: string): number {
  if (/^word\.|^system\.(file|common|mime)|^internet\.(url|domain|emoji|jwt)/.test(name)) return 40;
  return /^(date|git|food|person|location|internet|commerce|finance)\./.test(name) ? 12 : 4;
}
