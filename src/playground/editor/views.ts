import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { complete } from "./completion.js";
import { highlighting, indentation, jsonWithComments } from "./language.js";

/** Tab is left unbound, so that it moves the focus as it does everywhere else. */
function basics(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    highlighting,
    keymap.of([...defaultKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

export function createEditor(parent: HTMLElement, onChange: () => void): EditorView {
  const extensions = [
    keymap.of([...closeBracketsKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
    lintGutter(),
    basics("Config, schema or JGD file"),
    jsonWithComments,
    indentation,
    history(),
    closeBrackets(),
    bracketMatching(),
    highlightActiveLine(),
    autocompletion({ override: [complete], icons: false }),
    EditorView.lineWrapping,
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
  return new EditorView({ parent, extensions });
}

/** As one step that undo takes back, unless that would leave the editor empty. */
export function replaceText(editor: EditorView, text: string): void {
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(editor.state.doc.length > 0)],
  });
}

/** A read-only view, which draws only the lines in sight. Gives the function that fills it. */
export function createViewer(parent: HTMLElement, label: string): (text: string, isJson: boolean) => void {
  const language = new Compartment();
  const view = new EditorView({ parent, extensions: [basics(label), language.of([]), EditorState.readOnly.of(true)] });
  return (text, isJson) => {
    const { scrollTop, scrollLeft } = view.scrollDOM;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      effects: language.reconfigure(isJson ? jsonWithComments : []),
    });
    view.scrollDOM.scrollTo(scrollLeft, scrollTop);
  };
}
