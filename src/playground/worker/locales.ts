import { FakelogicError } from "../../../operators/errors.js";
import { loadLocale } from "../../../operators/fake/locale/locale.js";

/** The locale that a problem's message asks to have loaded. */
export function missingLocale(message: string): string | undefined {
  return /The locale "(\w+)" is not loaded/.exec(message)?.[1];
}

/** A config can compute a locale's name, so only running it tells which ones it needs. */
export async function withLocales<T>(task: () => T): Promise<T> {
  const fetched = new Set<string>();
  for (;;) {
    try {
      return task();
    } catch (error) {
      const locale = error instanceof FakelogicError ? missingLocale(error.message) : undefined;
      if (locale === undefined || fetched.has(locale)) throw error;
      fetched.add(locale);
      await loadLocale(locale);
    }
  }
}
