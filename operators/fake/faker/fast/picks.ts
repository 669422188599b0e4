import type { Faker } from "@faker-js/faker";

type WordOptions = { length?: unknown; strategy?: unknown };
type WeightedList<T> = readonly { weight: number; value: T }[];

/** The sum of the weights, or NaN unless each is a positive number. */
function totalWeight(items: WeightedList<unknown>): number {
  let total = 0;
  for (let at = 0; at < items.length; at += 1) {
    const weight: unknown = items[at]?.weight;
    total += typeof weight === "number" && weight > 0 ? weight : NaN;
  }
  return total;
}

/** The choices that nearly every method makes. */
export function speedUpPicks(faker: Faker, draw: () => number): void {
  const { helpers, number } = faker;
  const { arrayElement, weightedArrayElement, multiple } = helpers;
  const { int } = number;

  // faker draws nothing where there is no choice.
  number.int = (max) => (typeof max === "number" && max >= 1 ? Math.floor(draw() * (Math.floor(max) + 1)) : int(max));

  helpers.arrayElement = <T>(items: readonly T[]): T => {
    if (!Array.isArray(items) || items.length === 0) return arrayElement(items);
    return items[items.length > 1 ? Math.floor(draw() * items.length) : 0] as T;
  };

  helpers.weightedArrayElement = <T>(items: WeightedList<T>): T => {
    const total = Array.isArray(items) && totalWeight(items);
    if (!total) return weightedArrayElement(items);
    const point = draw() * total;
    let at = 0;
    for (let sum = items[0].weight; !(point < sum) && at < items.length - 1; sum += items[at].weight) at += 1;
    return items[at].value;
  };

  helpers.multiple = <T>(
    make: (unused: unknown, index: number) => T,
    options?: Parameters<typeof multiple>[1],
  ): T[] => {
    const count = helpers.rangeToNumber(options?.count ?? 3);
    if (count !== (count | 0)) return multiple(make, { count });
    const items: T[] = [];
    while (items.length < count) items.push(make(undefined, items.length));
    return items;
  };

  // faker copies the whole list of words for each that it picks.
  for (const subject of ["lorem", "word"] as const) {
    const methods = faker[subject] as unknown as Record<string, (options?: number | WordOptions) => string>;
    const kinds = subject === "lorem" ? "word" : "adjective adverb conjunction interjection noun preposition verb";
    for (const kind of kinds.split(" ")) {
      const pickFitting = methods[kind];
      methods[kind] = (options = {}) =>
        typeof options === "object" && (options.length ?? options.strategy) === undefined
          ? helpers.arrayElement((faker.definitions[subject] as Record<string, string[]>)[kind])
          : pickFitting(options);
    }
  }
}
