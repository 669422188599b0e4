import type { Faker, LocaleDefinition } from "@faker-js/faker";
import { speedUpNames } from "./names.js";
import { speedUpPatterns } from "./patterns.js";
import { speedUpPicks } from "./picks.js";
import { speedUpStrings } from "./strings.js";

/** An object that asks `read` for a member the first time, and then holds it. What `read` throws is not kept. */
function remembering(read: (key: string) => unknown): object {
  const get = (_: object, key: string, holder: object): unknown => {
    const value = read(key);
    Object.defineProperty(holder, key, { value });
    return value;
  };
  return Object.create(new Proxy({}, { get })) as object;
}

/**
 * Replaces the slow parts of one instance with code that takes the same draws, and gives the same values. Each
 * replacement covers the usual arguments, and leaves any others, and so all errors, to faker. It relies on patterns
 * coming only from the locale, so the instance must not reach a caller's code.
 */
export function accelerate(faker: Faker, draw: () => number): void {
  const { fakerCore } = faker as unknown as { fakerCore: { locale: Record<string, LocaleDefinition> } };
  const { locale } = fakerCore;
  // faker reaches each definition through two proxies.
  fakerCore.locale = remembering((subject) => remembering((key) => locale[subject][key])) as typeof locale;
  speedUpPicks(faker, draw);
  speedUpStrings(faker, draw);
  speedUpPatterns(faker);
  speedUpNames(faker);
}
