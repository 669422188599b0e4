import { SEEDED_NOW } from "../date/calendar.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { toResult } from "../logic/result.js";
import { extendKey, ORIGIN } from "../random/key.js";
import { Run } from "../run.js";
import type { Json } from "../value/json.js";
import { OWN_TYPES, SUBJECTS } from "./catalog/catalog.js";
import type { FakeType } from "./definition.js";
import { bindFake } from "./fake.js";
import { fakerMethodNames } from "./faker/methods.js";
import { fakerType } from "./faker/type.js";
import { ENGLISH, type Locale } from "./locale/locale.js";

/** A type, as `fakelogic types`, the reference page and the playground show it. */
export interface Listing {
  readonly subject: string;
  readonly names: readonly string[];
  /** Such as `(min = 4, max = 10)`; empty for a type without arguments. */
  readonly signature: string;
  readonly description: string;
  /** The arguments of a `fake` call that works. */
  readonly call: readonly Json[];
}

export const FAKER_SUBJECT = "faker";

function listingOf(subject: string, { names, parameters, description, example = [] }: FakeType): Listing {
  const shown = parameters.map(
    (parameter) => parameter.name + (parameter.default === undefined ? "" : ` = ${JSON.stringify(parameter.default)}`),
  );
  const signature = shown.length === 0 ? "" : `(${shown.join(", ")})`;
  return { subject, names, signature, description, call: [names[0], ...example] };
}

/** The types in whose names, subject or description the word stands; all of them by default. */
export function listTypes(word = ""): Listing[] {
  const own = Object.entries(SUBJECTS).flatMap(([subject, types]) => types.map((type) => listingOf(subject, type)));
  const fakers = [...fakerMethodNames()]
    .filter((name) => !OWN_TYPES.has(name))
    .map((name) => listingOf(FAKER_SUBJECT, fakerType(name)));
  const simplify = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");
  return [...own, ...fakers].filter(({ subject, names, description }) => {
    const searched = subject === FAKER_SUBJECT ? [...names, subject] : [...names, subject, description];
    return searched.some((text) => simplify(text).includes(simplify(word)));
  });
}

/** Values of the type: the same ones each time. */
export function samplesOf({ names, call }: Listing, locale: Locale, length: number): Json[] {
  const sampler = bindFake(
    call,
    { locale, now: SEEDED_NOW, limits: DEFAULT_LIMITS, fakes: new Map() },
    () => undefined,
  );
  const run = new Run({ seedKey: ORIGIN, limits: DEFAULT_LIMITS, now: SEEDED_NOW });
  return Array.from({ length }, (_, record) => {
    run.begin(record, null);
    run.moveToRecord();
    run.open(extendKey(ORIGIN, names[0]));
    return toResult(run, sampler.sample(run));
  });
}

export function sampleOf(listing: Listing, locale: Locale = ENGLISH): Json {
  return samplesOf(listing, locale, 1)[0];
}
