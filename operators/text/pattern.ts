import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { isError } from "../value/builtins.js";
import { describe, quoteName } from "../value/describe.js";
import { matcherFor } from "./matcher.js";
import { propertyPart } from "./properties.js";

// JavaScript's regular expressions, written out in RE2's syntax, where `.`, `\s` and classes would mean other things.

/** RE2's bound on the product of nested quantifiers, and ours on a row of them. */
const MOST_REPEATS = 1000;
const MOST_IN_A_ROW = 70_000;
/** A property may take a pass over all of Unicode, and thousands of characters to write out. */
const MOST_PROPERTIES = 100;
const LONGEST_REPEAT = 5_000_000;
const MOST_KEPT = 256;

const SPACE = "\\t-\\r \\xa0\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}";
const NOT_SPACE =
  "\\x00-\\x08\\x0e-\\x1f!-\\x9f\\xa1-\\x{167f}\\x{1681}-\\x{1fff}\\x{200b}-\\x{2027}\\x{202a}-\\x{202e}" +
  "\\x{2030}-\\x{205e}\\x{2060}-\\x{2fff}\\x{3001}-\\x{fefe}\\x{ff00}-\\x{10ffff}";
const EVERYTHING = "\\x00-\\x{10ffff}";

/** A pattern holds where each of its tests comes out as wanted. */
interface PatternTest {
  readonly source: string;
  readonly isWanted: boolean;
}

function badPattern(problem: string): FakelogicError {
  return new FakelogicError("EvaluationError", `The pattern ${problem}.`);
}

const codeOf = ({ value }: AST.Character): string => `\\x{${value.toString(16)}}`;

function classPart(node: AST.CharacterClassElement | AST.CharacterSet): string {
  if (node.type === "Character") return codeOf(node);
  if (node.type === "CharacterClassRange") return `${codeOf(node.min)}-${codeOf(node.max)}`;
  if (node.type !== "CharacterSet") throw badPattern(`cannot have ${quoteName(node.raw)}`);
  if (node.kind === "any") return "^\\n\\r\\x{2028}\\x{2029}";
  if (node.kind === "space") return node.negate ? NOT_SPACE : SPACE;
  return node.kind === "property" ? propertyPart(node) : node.raw;
}

/** The largest product of nested counts. */
function repeatsIn(node: AST.Element): number {
  if (node.type === "Quantifier")
    return Math.max(1, node.max === Infinity ? node.min : node.max) * repeatsIn(node.element);
  if (node.type !== "Group" && node.type !== "CapturingGroup") return 1;
  return Math.max(1, ...node.alternatives.flatMap(({ elements }) => elements.map(repeatsIn)));
}

function repeated(node: AST.Quantifier): string {
  const { element, min, max } = node;
  const item = `(?:${translate(element)})`;
  const perRun = Math.max(1, Math.floor(MOST_REPEATS / repeatsIn(element)));
  const length = item.length * (1 + (max === Infinity ? min : max) / perRun);
  if (repeatsIn(node) > MOST_IN_A_ROW || length > LONGEST_REPEAT)
    throw badPattern("repeats too often. Test the length apart");
  const inRuns = (count: number, from: string): string =>
    `${item}{${from}${perRun}}`.repeat(count / perRun) + `${item}{${from}${count % perRun}}`;
  return inRuns(min, "") + (max === Infinity ? `${item}*` : inRuns(max - min, "0,"));
}

const sequence = (elements: readonly AST.Element[]): string => elements.map(translate).join("");
const either = ({ alternatives }: { alternatives: AST.Alternative[] }): string =>
  `(?:${alternatives.map(({ elements }) => sequence(elements)).join("|")})`;

function translate(node: AST.Element): string {
  switch (node.type) {
    case "Character":
      return codeOf(node);
    case "CharacterSet":
      return `[${classPart(node)}]`;
    case "CharacterClass": {
      const parts = (node.elements as AST.CharacterClassElement[]).map(classPart).join("");
      return `[${node.negate === (parts !== "") ? "^" : ""}${parts || EVERYTHING}]`;
    }
    case "Group":
    case "CapturingGroup":
      return either(node);
    case "Quantifier":
      return repeated(node);
    default:
      if (node.type === "Assertion" && node.kind !== "lookahead" && node.kind !== "lookbehind") return node.raw;
      throw badPattern(
        `cannot have ${quoteName(node.raw)}: back-references, and lookaround but for lookaheads right after ^, cannot be matched in linear time. Use several patterns`,
      );
  }
}

function parse(pattern: string): AST.Pattern {
  const parser = new RegExpParser({ ecmaVersion: 2023 });
  try {
    return parser.parsePattern(pattern, 0, pattern.length, { unicode: true });
  } catch (error) {
    if (!isError(error) || error.name !== "SyntaxError") throw error;
    // The older syntax allows more, such as `\-`, but would take these for plain letters.
    const isOlder = !/\\[pPu]\{|\\[AZzQE]|\[:\w+:\]|[\ud800-\udfff]/.test(pattern);
    try {
      return parser.parsePattern(pattern, 0, pattern.length, { unicode: !isOlder });
    } catch {
      const reason = error.message.slice(error.message.lastIndexOf(": ") + 2);
      throw badPattern(`${describe(pattern)} is no JavaScript regular expression: ${reason}`);
    }
  }
}

/** Lookaheads at the start, as in `^(?=.*\d)(?!.*x).{8,}`, are tests of their own. */
function testsOf(pattern: string): PatternTest[] {
  const tree = parse(pattern);
  if (new Set(pattern.match(/\\p\{[\w=]{3,}\}/gi)).size > MOST_PROPERTIES)
    throw badPattern(`has more than ${MOST_PROPERTIES} Unicode properties. Use several patterns`);
  const { elements } = tree.alternatives[0];
  const lead = elements.findIndex((node) => node.type !== "Assertion" || !["start", "lookahead"].includes(node.kind));
  const leading = (lead === -1 ? elements : elements.slice(0, lead)) as AST.Assertion[];
  if (tree.alternatives.length > 1 || !leading.some(({ kind }) => kind === "start"))
    return [{ source: either(tree), isWanted: true }];
  return [
    ...leading.flatMap((node) =>
      node.kind === "lookahead" ? { source: `^${either(node)}`, isWanted: !node.negate } : [],
    ),
    { source: `^${sequence(elements.slice(leading.length))}`, isWanted: true },
  ];
}

const translated = new Map<string, PatternTest[]>();

/** `RegExp.test` with the flag `u`, in time that is linear in the text. */
export function testPattern(run: Run, pattern: string, text: string): boolean {
  run.scan(pattern.length);
  const tests = translated.get(pattern) ?? testsOf(pattern);
  if (translated.size >= MOST_KEPT) translated.clear();
  translated.set(pattern, tests);
  const outcomes = tests.map(({ source, isWanted }) => {
    const matcher = matcherFor(run, source, text);
    if (typeof matcher === "string") throw badPattern(`${describe(pattern)} cannot be used: ${matcher.split(":")[0]}`);
    return matcher.test(text) === isWanted;
  });
  return outcomes.every(Boolean);
}
