import { type Node, parseTree } from "jsonc-parser";
import { pointerSegments } from "./pointer.js";
import type { Location } from "./problems.js";

export const LINE_END = /\r\n?|\n/g;

/** Finds lines and columns in a text. Nothing is indexed until a problem asks. */
export class Positions {
  private lineStarts: number[] | undefined;
  private tree: Node | undefined;
  private readonly members = new Map<Node, Map<string, Node>>();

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
    this.tree ??= parseTree(this.text, [], { allowTrailingComma: true });
    let node = this.tree;
    for (const segment of pointerSegments(path)) {
      const child = node && this.child(node, segment);
      if (!child) break;
      node = child;
    }
    return this.atOffset(node?.offset ?? 0, path);
  }

  private child(node: Node, segment: string): Node | undefined {
    const { type, children = [] } = node;
    if (type !== "object") return children[Number(segment)];
    const members =
      this.members.get(node) ??
      new Map(children.map(({ children: [key, value] = [] }) => [key.value as string, value]));
    this.members.set(node, members);
    return members.get(segment);
  }
}
