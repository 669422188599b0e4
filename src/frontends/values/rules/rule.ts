import type { Json } from "../../../../operators/value/json.js";
import { fake } from "../expressions.js";
import type { Guess } from "../guess.js";

/** Text that is drawn. Its lengths and its variety hold in every locale. */
export interface DrawnText {
  readonly value: Json;
  readonly shortest: number;
  readonly longest: number;
  readonly variety: number;
  /** The least length to which it may be cut, if it may be. */
  readonly cutTo?: number;
  /** What goes between it and a number. Without one, a number would spoil it. */
  readonly separator?: string;
  /** The user name of an e-mail address, which is the part that is cut or numbered. */
  readonly mailbox?: Json;
  readonly numbered?: Guess["numbered"];
  readonly format?: Guess["format"];
}

/** Drawn text, or options, of which those that fit are used. */
export type TextSource = DrawnText | readonly string[];

export type NumberRange = readonly [min: number, max: number, digits?: number];

/** An `event` follows its row's `creation`, and an `end` its `start`. */
export type Moment = "birth" | "creation" | "start" | "end" | "event" | "future";

/** What a field of some name holds, for each kind of value that it may have. */
export interface Rule {
  /**
   * A pattern for the last words of `owner:field_name`, where the owner is singular and the field may be plural. A space
   * stands for `:` or `_`, so `product name` finds a product's `name` and anyone's `product_name`.
   */
  readonly names: string;
  /** A pattern that another field must match. */
  readonly beside?: string;
  /** The object that `text` and `member` read. */
  readonly of?: "person" | "address";
  /** In order of preference. */
  readonly text?: readonly TextSource[];
  /** In place of `text`, where no other field reads the same object. */
  readonly alone?: readonly TextSource[];
  readonly number?: NumberRange;
  /** Whether `text` may be digits that start with a zero or a plus. */
  readonly isDigits?: boolean;
  /** A number within `number`, used where the field takes all of those. */
  readonly member?: Json;
  /** How many times in a hundred it is true. */
  readonly percent?: number;
  readonly moment?: Moment;
  readonly isSlug?: boolean;
  readonly presence?: number;
}

export function options(list: string): string[] {
  return list.split(/,\s+/);
}

/** Text that has a form, and is spoilt by cutting. */
export function whole(value: Json, shortest: number, longest: number, variety: number, separator?: string): DrawnText {
  return { value, shortest, longest, variety, separator };
}

/** Names and prose, which may be cut. */
export function prose(value: Json, shortest: number, longest: number, variety: number, cutTo = 12): DrawnText {
  return { value, shortest, longest, variety, cutTo, separator: " " };
}

export function patterned(
  pattern: string,
  shortest: number,
  longest: number,
  variety: number,
  separator = "-",
): DrawnText {
  return whole(fake("regex", pattern), shortest, longest, variety, separator);
}

/** One word of each list, with spaces between. */
export function phrase(...lists: string[]): DrawnText {
  const words = lists.map((list) => list.split("|"));
  const length = (pick: typeof Math.min): number =>
    words.reduce((sum, list) => sum + 1 + pick(...list.map((word) => word.length)), -1);
  const variety = words.reduce((product, list) => product * list.length, 1);
  return patterned(lists.map((list) => `(${list})`).join(" "), length(Math.min), length(Math.max), variety, " ");
}

export function hexadecimal(length: number): DrawnText {
  return {
    ...patterned(`[0-9a-f]{${length}}`, length, length, Math.min(16 ** length, 1e15)),
    numbered: (number, most) => (most < 10 ** length ? { "str.pad": [number, length, "0"] } : undefined),
  };
}
