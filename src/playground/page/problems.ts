import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Hint } from "../../source/problems.js";
import { markProblems, offsetOf } from "../editor/marks.js";
import { byId, element } from "./elements.js";

function itemOf(editor: EditorView, { severity, code, message, line, column }: Diagnostic | Hint): HTMLElement {
  // Messages put names between backticks.
  const words = message.split(/`([^`]*)`/).map((piece, at) => (at % 2 === 1 ? element("code", "", piece) : piece));
  const content = [element("strong", "", severity === "hint" ? severity : `${severity} ${code}`), " ", ...words];
  if (line === undefined) return element("li", severity, element("div", "", ...content));
  const button = element("button", "", element("span", "place", `Line ${line}`), " ", ...content);
  button.addEventListener("click", () => {
    editor.dispatch({ selection: { anchor: offsetOf(editor.state.doc, line, column) }, scrollIntoView: true });
    editor.focus();
  });
  return element("li", severity, button);
}

/** Underlines the problems in the editor, and lists them below it. */
export function showProblems(editor: EditorView, problems: readonly (Diagnostic | Hint)[]): void {
  markProblems(editor, problems);
  byId("problems").replaceChildren(...problems.map((problem) => itemOf(editor, problem)));
}
