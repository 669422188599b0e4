import type { Faker } from "@faker-js/faker";
import { FakelogicError } from "../errors.js";
import type { LocaleNaming } from "../fake/naming/naming.js";
import { messageOf } from "../value/describe.js";
import { PART_GROUPS } from "./groups.js";
import { host } from "./host.cjs";
import { PARTS_KEY } from "./key.js";

export type PartsOf<Table> = { [Name in keyof Table]: Table[Name] extends () => Promise<infer Part> ? Part : never };

/** What each part exports. `table.ts` and the front ends add theirs, since a part may itself call `getPart`. */
export interface Parts {
  [name: `locales/${string}`]: { faker: Faker; naming?: LocaleNaming };
}

const shared = globalThis as Record<symbol, Map<string, unknown> | undefined>;
const loaded = (shared[PARTS_KEY] ??= new Map<string, unknown>());

/** The parts that were needed and not there. A host that can wait fetches them, and tries again. */
export const missingParts = new Set<string>();

/** All that a part's entry does. */
export function providePart(name: string, part: unknown): void {
  if (!loaded.has(name)) loaded.set(name, part);
}

function requireEntry(name: string): void {
  const failures: unknown[] = [];
  // Vitest's `vm` pools resolve the first to an ES module, which their `require` then cannot load.
  for (const specifier of [`fakelogic/${name}`, `./cjs/parts/${name}.cjs`]) {
    try {
      return void host.require?.(specifier);
    } catch (error) {
      failures.push(error);
    }
  }
  const [cause] = failures;
  const message = `fakelogic/${name} could not be loaded (${messageOf(cause)}). Install fakelogic again.`;
  throw new FakelogicError("InvalidConfig", message, { cause });
}

/** A part's exports. Its absence is `InvalidConfig`, so that no rule can catch it and give another result. */
export function getPart<Name extends keyof Parts>(name: Name): Parts[Name] {
  if (!loaded.has(name)) requireEntry(name);
  if (loaded.has(name)) return loaded.get(name) as Parts[Name];
  missingParts.add(name);
  const entry = Object.keys(PART_GROUPS).find((group) => PART_GROUPS[group].own.includes(name)) ?? name;
  const message = `This needs a part that the bundle has not loaded. Add this line to your program: import "fakelogic/${entry}";`;
  throw new FakelogicError("InvalidConfig", message);
}

export async function fetchPart(name: string, load: () => Promise<unknown>): Promise<void> {
  try {
    if (!loaded.has(name)) providePart(name, await load());
  } catch (cause) {
    throw new FakelogicError("InvalidConfig", `fakelogic/${name} could not be fetched. Try again.`, { cause });
  }
}
