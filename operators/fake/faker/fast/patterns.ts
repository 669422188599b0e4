import type { Faker } from "@faker-js/faker";

type OptionalMembers = Record<string, unknown> | undefined;

/** A pattern up to the end of its first name, such as `{{person.firstName}}`. */
interface PatternStep<Input> {
  readonly before: string;
  readonly fill: (input: Input) => unknown;
  readonly rest: string;
  readonly next: PatternStep<Input> | null;
}

/** Fills a locale's patterns in, parsing each only once. `finish` takes over after a value that may be a pattern. */
export function patternFiller<Input>(
  resolve: (name: string) => PatternStep<Input>["fill"],
  finish?: (text: string) => string,
): (pattern: string, input: Input) => string {
  const known = new Map<string, PatternStep<Input> | null>();
  const parse = (pattern: string): PatternStep<Input> | null => {
    const [found, before, name, rest] = /^(.*?)\{\{([a-z].*?)\}\}(.*)/s.exec(pattern) ?? [];
    return found ? { before, fill: resolve(name), rest, next: parse(rest) } : null;
  };
  return (pattern, input) => {
    let step = known.get(pattern);
    if (step === undefined) known.set(pattern, (step = parse(pattern)));
    let text = "";
    for (; step; step = step.next) {
      const value = String(step.fill(input));
      text += step.before + value;
      pattern = step.rest;
      if (finish && value.includes("{")) return finish(text + pattern);
    }
    return text + pattern;
  };
}

/** What a name stands for, if it is simply a method or a list. */
function resolveName(faker: Faker, name: string): (() => unknown) | undefined {
  const [, path = "", argument] = /^([\w.]+)(?:\(([\d{].*)\))?$/.exec(name) ?? [];
  const [method, list] = [faker, faker.rawDefinitions].map((root) =>
    path.split(".").reduce<unknown>((found, key) => (found as OptionalMembers)?.[key], root),
  );
  const pick = Array.isArray(list) ? (): unknown => faker.helpers.arrayElement(list) : undefined;
  if (typeof method !== "function") return pick;
  const options: unknown = argument && JSON.parse(argument);
  return () => {
    // faker picks from a list of the same name too, and drops what it picked.
    pick?.();
    return (method as (options: unknown) => unknown)(options);
  };
}

/** faker parses a pattern, and looks its names up, at each use. */
export function speedUpPatterns(faker: Faker): void {
  const { helpers } = faker;
  const { arrayElement } = helpers;
  // faker's `fake` calls itself with what it has filled in so far, which must not be kept as a pattern.
  const unprepared = { faker, arrayElement, fake: (Object.getPrototypeOf(helpers) as typeof helpers).fake };
  const finish = (pattern: string): string => unprepared.fake([pattern]);
  const fill = patternFiller<null>((name) => resolveName(faker, name) ?? (() => finish(`{{${name}}}`)), finish);

  helpers.fake = (patterns: string | readonly string[]) => {
    const pattern = typeof patterns === "string" ? patterns : arrayElement(patterns);
    return typeof pattern === "string" ? fill(pattern, null) : finish(pattern);
  };
}
