// A streamed table refers to the same few rows again and again, so their values are kept. That changes no value.
import type { Run, Unit } from "../run.js";
import { Stream } from "../random/stream.js";
import { isObject } from "../value/json.js";
import { drawIndex, follow, type Reference, valueInRow } from "./references.js";

/** A table of up to so many rows is kept whole. Of a larger one, more than a few rows would only make lasting garbage. */
const LARGEST_KEPT = 4096;
const RECENT_ROWS = 16;
const MOST_CHARACTERS = 400;

/** A hit is charged what the evaluation took, so that a row's limits do not depend on the rows before it. */
interface CachedRow {
  readonly index: number;
  readonly value: unknown;
  readonly values: number;
  readonly characters: number;
}

type RowCache = (CachedRow | undefined)[];

const stream = new Stream();

const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

/** For a reference whose target is one row of `count`, and whose value depends on nothing but that row's index. */
export function cachingFollower(
  reference: Reference,
  target: Unit,
  count: number,
  isResult: boolean,
): (run: Run, at?: unknown) => unknown {
  const places = count <= LARGEST_KEPT ? count : RECENT_ROWS;
  // A run's ledgers last as long as its record and its variables.
  let owner: Run["ledgers"];
  let cache: RowCache = [];

  // No two results may share an object. Any other value is copied on its way into one.
  const handedOut = (value: unknown): unknown => (isResult && !isScalar(value) ? { ...(value as object) } : value);

  function evaluate(run: Run, index: number): unknown {
    const { valuesLeft, charactersLeft, uncachedSteps } = run;
    const value = valueInRow(run, reference, target, index + 1);
    const characters = charactersLeft - run.charactersLeft;
    // Without limits, nothing tells how large the value is.
    if (valuesLeft === Infinity || charactersLeft === Infinity) return value;
    const isFlat = isScalar(value) || (isObject(value) && Object.values(value).every(isScalar));
    const values = valuesLeft - run.valuesLeft;
    if (!isFlat || characters > MOST_CHARACTERS || run.uncachedSteps !== uncachedSteps) return value;
    cache[index % places] = { index, value, values, characters };
    return handedOut(value);
  }

  return (run, at) => {
    const isKnown = at === undefined || (Number.isInteger(at) && (at as number) >= 1 && (at as number) <= count);
    if (!run.isStreaming || !isKnown) return follow(run, reference, target, at);
    if (run.ledgers !== owner) {
      owner = run.ledgers;
      cache = (owner?.get(target) as RowCache | undefined) ?? new Array(places);
      owner?.set(target, cache);
    }
    run.site = reference.site;
    const index =
      at === undefined
        ? drawIndex(run, run.position.open(stream, reference.key), count, reference.skew)
        : (at as number) - 1;
    const row = cache[index % places];
    if (row?.index === index) run.spend(row);
    const value = row?.index === index ? handedOut(row.value) : evaluate(run, index);
    // Where the row has nothing at the path, another is looked for.
    return value === undefined ? follow(run, reference, target, at) : value;
  };
}
