import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { findNodeAtOffset, type Node, parseTree } from "jsonc-parser";
import type { Diagnostic, Hint } from "../../source/problems.js";

export function offsetOf(text: Text, line: number, column = 1): number {
  const { from, to } = text.line(Math.min(line, text.lines));
  return Math.min(from + column - 1, to);
}

function treeOf(text: Text): Node | undefined {
  try {
    return parseTree(text.toString(), [], { allowTrailingComma: true });
  } catch {
    // Nesting that fills the stack has been reported already.
    return undefined;
  }
}

/** Underlines the value that each problem points at, as far as its first line goes. */
export function markProblems(view: EditorView, problems: readonly (Diagnostic | Hint)[]): void {
  const text = view.state.doc;
  const tree = problems.length > 0 ? treeOf(text) : undefined;
  const marks = problems.flatMap(({ severity, message, line, column }) => {
    if (line === undefined) return [];
    const from = offsetOf(text, line, column);
    const found = tree && findNodeAtOffset(tree, from);
    const node = found?.type === "property" ? found.children?.[0] : found;
    const length = node?.offset === from ? node.length : 1;
    return { severity, message, from, to: Math.min(from + length, text.lineAt(from).to) };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}
