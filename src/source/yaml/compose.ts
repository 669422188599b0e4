import type { CST, ParsedNode } from "yaml";
import { FakelogicError } from "../../../operators/errors.js";
import { limitExceeded, type Limits } from "../../../operators/limits.js";
import { getPart } from "../../../operators/parts/registry.js";
import type { Positions } from "../positions.js";
import type { Problems } from "../problems.js";

/** The parser keeps hundreds of bytes for each token, so each counts as so many bytes of source. */
const BYTES_PER_TOKEN = 6;
const FREE_TOKENS = 100_000;
/** The parser's stack also holds the document, and the scalar that is being read. */
const STACK_EXTRA = 2;
/** YAML 1.2's types, whatever a directive says: dates and `no` stay text. The library's own check of keys is quadratic. */
const OPTIONS = { schema: "core", resolveKnownTags: false, merge: false, intAsBigInt: true, uniqueKeys: false };

type ErrorSource = number | number[] | { offset: number };

/** What a text that was pasted from elsewhere has wrong, for which the parser's own words would not help. */
function pastingMistake(text: string, offset: number): [problem: string, offset: number] | undefined {
  const fence = text.search(/^(```|~~~)/m);
  if (fence >= 0)
    return ["This line is a Markdown fence. Remove the fences, and keep only what is between them.", fence];
  const start = text.slice(0, offset).lastIndexOf("\n") + 1;
  const space = text
    .slice(start)
    .split("\n", 2)
    .join("\n")
    .search(/(?<=:)[\u00a0\u2007\u202f]/);
  return space < 0 ? undefined : ["A no-break space follows this key. Replace it with a plain space.", start + space];
}

/** The syntax tree of a text's one document. */
export function composeYaml(written: string, positions: Positions, limits: Limits, problems: Problems): ParsedNode {
  const { Composer, Lexer, Parser } = getPart("yaml");
  // YAML ends a line at a lone CR too, but the library does not.
  const text = written.replace(/\r(?!\n)/g, "\n");
  const refusal = (message: string, offset: number): FakelogicError =>
    new FakelogicError("ConfigParse", message, positions.atOffset(offset, ""));

  /** The composer catches what is thrown inside a collection, and reports it again as exhaustion. */
  let firstError: unknown;
  const warnings: [message: string, offset: number][] = [];

  function onError(source: ErrorSource, code: string, problem: string, isWarning = false): void {
    const offset = typeof source === "number" ? source : Array.isArray(source) ? source[0] : source.offset;
    if (code === "RESOURCE_EXHAUSTION") throw firstError ?? new RangeError(problem);
    const sentence = `${problem.slice(0, 200).replace(/\p{Cc}/gu, " ")}.`;
    if (isWarning) return void warnings.push([sentence, offset]);
    const [reason, at] = pastingMistake(text, offset) ?? [sentence, offset];
    throw (firstError = refusal(`This is not valid YAML. ${reason}`, at));
  }

  function* tokens(): Generator<CST.Token> {
    const parser = new Parser();
    let tokensLeft = FREE_TOKENS + limits.sourceBytes / BYTES_PER_TOKEN;
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      const isTooDeep = parser.stack.length > limits.depth + STACK_EXTRA;
      if (isTooDeep || (tokensLeft -= 1) < 0) {
        const message = isTooDeep
          ? limitExceeded("depth", limits).message
          : "This YAML has too many values to read. Use JSON, or raise the `sourceBytes` limit.";
        problems.error("LimitExceeded", message, positions.atOffset(parser.offset, ""));
      }
    }
    yield* parser.end();
  }

  function* checkedTokens(): Generator<CST.Token> {
    let documents = 0;
    for (const token of tokens()) {
      if (token.type === "error") onError(token, "", token.message);
      if (token.type === "document" && (documents += 1) > 1) {
        // A last line of `---` starts a document that holds nothing.
        if (!token.value) continue;
        throw refusal("A second YAML document starts here. Keep one in each file.", token.offset);
      }
      yield token;
    }
  }

  // The composer would gather every error, each with its stack.
  const composer = Object.assign(new Composer(OPTIONS) as object, { onError }) as unknown as InstanceType<
    typeof Composer
  >;
  const [document] = [...composer.compose(checkedTokens(), true, text.length)];
  for (const { pos, code, message } of document.errors) onError(pos, code, message);
  for (const [message, offset] of warnings) problems.warn("ConfigParse", message, positions.atOffset(offset, ""));
  const { contents } = document;
  if (!contents || contents.range[0] === contents.range[1])
    throw refusal("The source is empty. It should hold a YAML value.", text.length);
  return contents;
}
