import { visit } from "jsonc-parser";
import { pointerSegments } from "./pointer.js";
import type { Location } from "./problems.js";

export const LINE_END = /\r\n?|\n/g;

/** Each value of a text, by its number in written order. Flat arrays take a tenth of a syntax tree's memory. */
interface ValueIndex {
  readonly offsets: number[];
  /** The number of the first value after this one and all that it holds. */
  readonly ends: number[];
  readonly keys: (string | undefined)[];
}

function indexValues(text: string): ValueIndex {
  const values: ValueIndex = { offsets: [], ends: [], keys: [] };
  const open: number[] = [];
  let key: string | undefined;
  function add(offset: number): void {
    values.ends.push(values.offsets.push(offset));
    values.keys.push(key);
    key = undefined;
  }
  function begin(offset: number): void {
    open.push(values.offsets.length);
    add(offset);
  }
  function end(): void {
    values.ends[open.pop() as number] = values.offsets.length;
  }
  const visitor = { onObjectBegin: begin, onArrayBegin: begin, onObjectEnd: end, onArrayEnd: end };
  visit(
    text,
    { ...visitor, onObjectProperty: (name) => void (key = name), onLiteralValue: (_, offset) => add(offset) },
    { allowTrailingComma: true },
  );
  return values;
}

/** The last of duplicate keys is the one that counts. */
function childOf({ ends, keys }: ValueIndex, parent: number, segment: string): number | undefined {
  const wantedIndex = Number(segment);
  let found: number | undefined;
  for (let child = parent + 1, index = 0; child < ends[parent]; child = ends[child], index += 1) {
    if (keys[child] === undefined && index === wantedIndex) return child;
    if (keys[child] === segment) found = child;
  }
  return found;
}

/** Finds lines and columns in a text. Nothing is indexed until a problem asks. */
export class Positions {
  private lineStarts: number[] | undefined;
  private values: ValueIndex | undefined;

  constructor(private readonly text: string) {}

  atOffset(offset: number, path: string): Location {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(LINE_END), (match) => match.index + match[0].length)];
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { path, line: low + 1, column: offset - this.lineStarts[low] + 1 };
  }

  /** The place of the value at a pointer, or of the nearest value around it. */
  atPointer(path: string): Location {
    this.values ??= indexValues(this.text);
    let value = 0;
    for (const segment of pointerSegments(path)) {
      const child = childOf(this.values, value, segment);
      if (child === undefined) break;
      value = child;
    }
    return this.atOffset(this.values.offsets[value], path);
  }
}
