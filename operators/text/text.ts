import type { Stream } from "../random/stream.js";
import { capture } from "./capture.js";
import { marksOf, pack } from "./pack.js";
import type { Packed } from "./sink.js";
import { type PackedTable, packTable, type TextWriter, writeEntry } from "./tables.js";

/** What a text's writer does, so that an engine can write it out as code. */
export type TextPlan =
  | { readonly kind: "constant"; readonly packed: Packed }
  | { readonly kind: "table"; readonly table: PackedTable; readonly count: number }
  | { readonly kind: "characters"; readonly codes: Uint8Array; readonly count: number }
  | { readonly kind: "integer"; readonly min: number; readonly max: number }
  | { readonly kind: "sequence"; readonly parts: readonly Text[] }
  | { readonly kind: "choice"; readonly options: readonly Text[]; readonly weights: readonly number[] | undefined }
  | {
      readonly kind: "repeated";
      readonly first: Text;
      readonly next: Text;
      readonly min: number;
      readonly max: number;
    };

/** Random text, prepared once and written as UTF-8 many times. Most catalog types are put together from these. */
export interface Text {
  readonly write: TextWriter;
  readonly plan?: TextPlan;
  /** The marks that any outcome may have. `write` adds at least its outcome's to the sink's. */
  readonly marks: number;
  readonly shortest: number;
  readonly longest: number;
  /** There are at most this many different outcomes. */
  readonly cardinality: number;
  /** Present where the text is one pick from a list. */
  readonly entries?: readonly string[];
  /** The same draw as a string, where that is faster than decoding what `write` writes. */
  readonly draw?: (stream: Stream) => string;
}

/** A string stands for itself. */
export type TextPart = Text | string;

export const DIGITS = "0123456789";
export const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
export const LOWER = "abcdefghijklmnopqrstuvwxyz";

/** Text from a writer of its own, which writes no character that has a mark. */
export function written(shortest: number, longest: number, write: Text["write"], cardinality = Infinity): Text {
  return { write, marks: 0, shortest, longest, cardinality };
}

function constant(text: string): Text {
  const { length } = text;
  const packed = pack(text);
  return {
    write: (_, sink) => sink.packed(packed),
    plan: { kind: "constant", packed },
    draw: () => text,
    marks: packed.marks,
    shortest: length,
    longest: length,
    cardinality: 1,
    entries: [text],
  };
}

export function drawerOf({ draw, write }: Text): (stream: Stream) => string {
  return draw ?? ((stream) => capture(write, stream));
}

/** Punctuation is the same in every binding, and a type with computed counts is bound again and again. */
const punctuation = new Map<string, Text>();
const MOST_PUNCTUATION = 1000;

function toText(part: TextPart): Text {
  if (typeof part !== "string") return part;
  const prepared = punctuation.get(part) ?? constant(part);
  if (part.length <= 8 && punctuation.size < MOST_PUNCTUATION) punctuation.set(part, prepared);
  return prepared;
}

const least = (numbers: number[]): number => numbers.reduce((a, b) => Math.min(a, b));
const most = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b));
const marksIn = (texts: readonly Text[]): number => texts.reduce((marks, text) => marks | text.marks, 0);
const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** A small run picks too few entries to repay encoding them all. */
const PICKS_BEFORE_PACKING = 32;

/** One of the entries, each as likely as the others. */
export function table(entries: readonly string[]): Text {
  if (entries.length === 1) return constant(entries[0]);
  const count = entries.length;
  const lengths = entries.map((entry) => entry.length);
  let packed: PackedTable | undefined;
  let picks = 0;
  return {
    write(stream, sink) {
      const entry = stream.below(count);
      if (packed) return writeEntry(packed, entry, sink);
      sink.markedText(entries[entry]);
      if ((picks += 1) > PICKS_BEFORE_PACKING) packed = packTable(entries);
    },
    plan: {
      kind: "table",
      count,
      get table() {
        return (packed ??= packTable(entries));
      },
    },
    draw: (stream) => entries[stream.below(count)],
    // One search drops the many characters that have no mark. The spaces keep halves of surrogate pairs apart.
    marks: marksOf(entries.join(" ").replace(/[\w ]{2,}/g, " ")),
    shortest: least(lengths),
    longest: most(lengths),
    cardinality: new Set(entries).size,
    entries,
  };
}

/** From `min` to `max` characters of an ASCII alphabet. */
export function characters(alphabet: string, min = 1, max = min): Text {
  const codes = Uint8Array.from(alphabet, (character) => character.charCodeAt(0));
  const [size, marks] = [codes.length, marksOf(alphabet)];
  return {
    write(stream, sink) {
      const count = min === max ? min : stream.between(min, max);
      sink.reserve(count);
      stream.fill(sink.bytes, sink.length, sink.length + count, codes);
      sink.length += count;
      sink.marks |= marks;
    },
    plan: min === max ? { kind: "characters", codes, count: min } : undefined,
    marks,
    shortest: min,
    longest: max,
    cardinality: size ** max * (max - min + 1),
  };
}

/** A whole number from `min` to `max`, in decimal. */
export function integer(min: number, max: number): Text {
  const write: Text["write"] = (stream, sink) => sink.number(stream.between(min, max));
  const digits = written(String(min).length, String(max).length, write, max - min + 1);
  return { ...digits, plan: { kind: "integer", min, max } };
}

function chain(writers: Text["write"][]): Text["write"] {
  const [first, second, third] = writers;
  if (writers.length === 2) return (stream, sink) => (first(stream, sink), second(stream, sink));
  if (writers.length === 3) return (stream, sink) => (first(stream, sink), second(stream, sink), third(stream, sink));
  return (stream, sink) => {
    for (let at = 0; at < writers.length; at += 1) writers[at](stream, sink);
  };
}

/** The parts, one after another. */
export function sequence(parts: readonly TextPart[]): Text {
  const joined: TextPart[] = [];
  for (const part of parts) {
    const last = joined.length - 1;
    if (typeof part === "string" && typeof joined[last] === "string") joined[last] += part;
    else if (part !== "") joined.push(part);
  }
  if (joined.length < 2) return toText(joined[0] ?? "");
  const texts = joined.map(toText);
  return {
    write: chain(texts.map((text) => text.write)),
    plan: { kind: "sequence", parts: texts },
    marks: marksIn(texts),
    shortest: sum(texts.map((text) => text.shortest)),
    longest: sum(texts.map((text) => text.longest)),
    cardinality: texts.reduce((product, text) => product * text.cardinality, 1),
  };
}

/** A sequence, written as a template: text`${city}, ${state}`. */
export function text(strings: TemplateStringsArray, ...parts: TextPart[]): Text {
  return sequence(strings.flatMap((string, index) => [string, parts[index] ?? ""]));
}

/** One of the options, in proportion to their whole-number weights, or evenly. */
export function choice(options: readonly TextPart[], weights?: readonly number[]): Text {
  if (options.length === 1) return toText(options[0]);
  if (!weights && options.every((option) => typeof option === "string")) return table(options);
  const texts = options.map(toText);
  const tickets = <T>(items: T[]): T[] => items.flatMap((item, index) => Array<T>(weights?.[index] ?? 1).fill(item));
  const [writers, drawers] = [tickets(texts.map(({ write }) => write)), tickets(texts.map(drawerOf))];
  const count = writers.length;
  return {
    write: (stream, sink) => writers[stream.below(count)](stream, sink),
    draw: (stream) => drawers[stream.below(count)](stream),
    plan: { kind: "choice", options: texts, weights },
    marks: marksIn(texts),
    shortest: least(texts.map((option) => option.shortest)),
    longest: most(texts.map((option) => option.longest)),
    cardinality: sum(texts.map((option) => option.cardinality)),
  };
}

const separated = new WeakMap<Text, Map<string, Text>>();

/** The item after a separator. A table gets the separator built in, once, which saves a copy for each word. */
function afterSeparator(item: Text, separator: string): Text {
  if (separator === "" || !item.entries) return sequence([separator, item]);
  const known = separated.get(item) ?? new Map<string, Text>();
  const next = known.get(separator) ?? table(item.entries.map((entry) => separator + entry));
  separated.set(item, known.set(separator, next));
  return next;
}

/** From `min` to `max` items with a separator between them. The first may be of its own kind. */
export function repeated(item: Text, min: number, max: number, separator = "", first = item): Text {
  const writeFirst = first.write;
  const next = afterSeparator(item, separator);
  const writeNext = next.write;
  return {
    write(stream, sink) {
      const count = min === max ? min : stream.between(min, max);
      if (count > 0) writeFirst(stream, sink);
      for (let turn = 1; turn < count; turn += 1) writeNext(stream, sink);
    },
    plan: { kind: "repeated", first, next, min, max },
    marks: first.marks | next.marks,
    shortest: min === 0 ? 0 : first.shortest + (min - 1) * next.shortest,
    // An empty item counts too, since it takes time.
    longest: max === 0 ? 0 : Math.max(1, first.longest, next.longest) * max,
    cardinality: Math.max(first.cardinality, item.cardinality) ** max * (max - min + 1),
  };
}
