import type { Key } from "../random/key.js";
import type { Stream } from "../random/stream.js";
import type { Run } from "../run.js";
import { drawerOf, type Text } from "../text/text.js";
import type { Json, ValueType } from "../value/json.js";

/**
 * After `draw`, and until the run draws again, it has the members of an object. A member is its value, or a method that
 * writes it to a sink as text, once.
 */
export interface Draft {
  draw(run: Run): void;
}

/** A type, bound to its arguments and locale. */
export interface Sampler {
  /** Draws from `run.stream`, which the caller has opened. */
  readonly sample: (run: Run) => unknown;
  readonly type: ValueType;
  /** The types of its members, null aside, where it gives an object. Its `type` is then "any". */
  readonly members?: Readonly<Record<string, ValueType>>;
  /** The same values as bytes. An engine may use it in place of `sample`. */
  readonly text?: Text;
  /** The same object, unbuilt. Making it may take a while, and pays only over many rows. */
  readonly draft?: () => Draft;
  /** All the values that it can give, where they tell more than `type` does. */
  readonly options?: readonly Json[];
  /** There are at most this many different values. */
  readonly cardinality?: number;
  /** Its bounds, where it gives every integer between them. */
  readonly range?: readonly [min: number | bigint, max: number | bigint];
  /** What a call takes from the `values` limit; 1 by default. */
  readonly cost?: number;
  /** Whether two values are, in practice, never the same. */
  readonly isUnique?: boolean;
  /** Whether bad arguments show only when a value is drawn, as with faker's methods. */
  readonly needsTrial?: boolean;
}

/** Text that needs no more than the stream. */
export function stringSampler(draw: (stream: Stream) => string): Sampler {
  return {
    type: "text",
    sample(run) {
      const text = draw(run.stream);
      run.spendCharacters(text.length);
      return text;
    },
  };
}

export function textSampler(text: Text, type: ValueType = "text", cost = text.entries ? 1 : 2): Sampler {
  return {
    sample: stringSampler(drawerOf(text)).sample,
    type,
    text,
    cardinality: text.cardinality,
    cost,
  };
}

/** A `fake` call whose type and arguments are literal. */
export interface BoundFake {
  readonly site: number;
  readonly key: Key;
  readonly sampler: Sampler;
}

export function drawFake(run: Run, { site, key, sampler }: BoundFake): unknown {
  run.site = site;
  run.open(key);
  return sampler.sample(run);
}
