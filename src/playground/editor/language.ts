import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { OPERATORS } from "../vocabulary.js";

interface TokenizerState {
  construct: "comment" | "string" | undefined;
}

const OPERATOR_KEYS = new Set(OPERATORS.map(({ name }) => `"${name}"`));

function readComment(stream: StringStream, within: TokenizerState): string {
  within.construct = stream.match(/^.*?\*\//) ? undefined : "comment";
  if (within.construct) stream.skipToEnd();
  return "comment";
}

/** A string is read in pieces, so that its placeholders stand out. */
function readString(stream: StringStream, within: TokenizerState): string {
  const isPlaceholder = stream.current() === "" && stream.match(/^\$\{[^"}]*\}?/);
  if (!isPlaceholder) stream.match(/^(?:\\.?|\$(?!\{)|[^"\\$])*/);
  within.construct = stream.eol() || (!isPlaceholder && stream.eat('"')) ? undefined : "string";
  return isPlaceholder ? "keyword" : "string";
}

function readToken(stream: StringStream, within: TokenizerState): string | null {
  if (within.construct === "string") return readString(stream, within);
  if (within.construct === "comment" || stream.match("/*")) return readComment(stream, within);
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^"(?:\\.|[^"\\])*"(?=\s*:)/))
    return OPERATOR_KEYS.has(stream.current()) ? "keyword" : "propertyName";
  if (stream.match(/^(?:-?\d[\d.]*(?:e[+-]?\d+)?|true|false|null)/i)) return "number";
  return stream.next() === '"' ? readString(stream, within) : "punctuation";
}

/** JSON with comments and trailing commas, which CodeMirror's own JSON grammar takes for errors. */
export const jsonWithComments = StreamLanguage.define<TokenizerState>({
  startState: () => ({ construct: undefined }),
  token: readToken,
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["[", "{", '"'], before: ']}:,"' },
  },
});

/** A new line goes one step in after an opening bracket, however many the line before it opens. */
export const indentation = indentService.of((context, position) => {
  if (context.simulatedBreak === null) return undefined;
  const before = context.state.sliceDoc(context.state.doc.lineAt(position).from, position);
  return context.countColumn(before, before.search(/\S|$/)) + (/[[{]\s*$/.test(before) ? context.unit : 0);
});

/** The colours are in the style sheet, with those of the rest of the page. */
export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "token-call" },
    { tag: tags.propertyName, class: "token-key" },
    { tag: tags.string, class: "token-string" },
    { tag: tags.number, class: "token-literal" },
    { tag: [tags.comment, tags.punctuation], class: "token-quiet" },
  ]),
);
