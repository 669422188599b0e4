import type { Check, Column } from "../catalog.js";
import type { SchemaTraits } from "../traits.js";
import { call, columnNode, elementsOfText, literalNode, node, not, same, type Sql, withoutCasts } from "./sql.js";
import {
  type CheckToken,
  isWordOrSymbol,
  mustTake,
  nextToken,
  sees,
  skipToClosing,
  takes,
  type TokenCursor,
  tokenizeCheck,
  UnknownSyntax,
} from "./tokens.js";

export interface ParsedCheck extends Check {
  readonly condition: Sql;
}

interface CheckParser extends TokenCursor {
  readonly check: Check;
  /** Of the table's columns. */
  readonly names: readonly string[];
  readonly traits: SchemaTraits;
  depth: number;
}

/** From the loosest to the tightest, as SQLite has it. PostgreSQL prints every parenthesis. */
const LEVEL = {
  or: 0,
  and: 1,
  not: 2,
  equality: 3,
  order: 4,
  other: 5,
  sum: 6,
  product: 7,
  concat: 8,
  sign: 9,
  cast: 10,
};
const INFIX_LEVELS = new Map(
  Object.entries({
    or: LEVEL.or,
    and: LEVEL.and,
    "= == <> != is isnull notnull not in between like ilike glob regexp similar": LEVEL.equality,
    "< <= > >=": LEVEL.order,
    "+ -": LEVEL.sum,
    "* / %": LEVEL.product,
    "||": LEVEL.concat,
    ":: collate": LEVEL.cast,
  }).flatMap(([operators, level]) => operators.split(" ").map((op) => [op, level])),
);
const SPELLINGS = new Map(Object.entries({ "==": "=", "!=": "<>", "~~": "like", "~~*": "ilike", regexp: "~" }));
const CONSTANTS = new Map(Object.entries({ null: null, true: true, false: false }));
const TYPE_WORDS = ["varying", "precision", "with", "without", "time", "zone"];
const DEEPEST = 200;

function columnNamed({ check, names, traits }: CheckParser, { kind, text }: CheckToken): string | undefined {
  if (kind === "word" && text === "value" && check.column !== undefined) return check.column;
  if (kind !== "word" && kind !== "quoted") return undefined;
  return names.find((name) => (traits.ignoresCaseOfNames ? name.toLowerCase() === text.toLowerCase() : name === text));
}

/** What `read` makes of the tokens up to the parenthesis that closes, or the end. */
function enclosed(parser: CheckParser, read: (parser: CheckParser) => Sql): Sql {
  const { tokens, at: start, depth } = parser;
  try {
    const sql = read(parser);
    if (parser.at === tokens.length || sees(parser, ")")) return sql;
  } catch (error) {
    if (!(error instanceof UnknownSyntax)) throw error;
  }
  parser.at = start;
  parser.depth = depth;
  skipToClosing(parser);
  const named = tokens.slice(start, parser.at).flatMap((token) => columnNamed(parser, token) ?? []);
  return node("unknown", ...named.map(columnNode));
}

function parenthesized(parser: CheckParser, read: (parser: CheckParser) => Sql): Sql {
  mustTake(parser, "(");
  const sql = enclosed(parser, read);
  mustTake(parser, ")");
  return sql;
}

function list(parser: CheckParser, closer: string, item = expression): Sql[] {
  const items = sees(parser, closer) ? [] : [item(parser)];
  while (takes(parser, ",")) items.push(item(parser));
  return items;
}

/** An expression in a place where a string in double quotes is likely. */
function operand(parser: CheckParser, lowest = LEVEL.or): Sql {
  const { check, traits, tokens, at } = parser;
  const mayBeString = traits.hasDoubleQuotedStrings && check.sql[tokens[at]?.start] === '"' && !sees(parser, ".", 1);
  if (mayBeString && columnNamed(parser, tokens[at]) === undefined) return literalNode(nextToken(parser).text);
  return expression(parser, lowest);
}

function cast(parser: CheckParser, sql: Sql): Sql {
  let name = nextToken(parser).text;
  while (takes(parser, ".")) name = nextToken(parser).text;
  for (;;) {
    if (sees(parser, "(")) {
      const sizes = parenthesized(parser, () => node("list", ...list(parser, ")")));
      name += `(${sizes.args.map(({ value }) => value).join()})`;
    } else if (takes(parser, "[")) {
      mustTake(parser, "]");
      name += "[]";
    } else if (!TYPE_WORDS.some((word) => takes(parser, word))) return { op: "cast", args: [sql], name };
  }
}

function caseArms(parser: CheckParser, subject?: Sql): Sql {
  if (!takes(parser, "when")) {
    const otherwise = takes(parser, "else") ? expression(parser) : literalNode(null);
    mustTake(parser, "end");
    return otherwise;
  }
  const condition = subject ? node("=", subject, expression(parser)) : expression(parser);
  mustTake(parser, "then");
  return node("case", condition, expression(parser), caseArms(parser, subject));
}

function callOf(parser: CheckParser, name: string): Sql {
  if (name === "cast") {
    const sql = expression(parser);
    mustTake(parser, "as");
    return cast(parser, sql);
  }
  if (name === "trim" && takes(parser, "both")) takes(parser, "from");
  return call(name, list(parser, ")"));
}

function primary(parser: CheckParser): Sql {
  if (sees(parser, "(")) return parenthesized(parser, expression);
  if (takes(parser, "not")) return not(expression(parser, LEVEL.not));
  if (takes(parser, "+")) return expression(parser, LEVEL.sign);
  if (takes(parser, "-")) return node("-", literalNode(0), expression(parser, LEVEL.sign));
  if (takes(parser, "case")) return caseArms(parser, sees(parser, "when") ? undefined : expression(parser));
  let token = nextToken(parser);
  if (token.kind === "string") return literalNode(token.text);
  if (token.kind === "number") {
    const number = literalNode(Number(token.text));
    return /^\d*\./.test(token.text) ? { op: "cast", args: [number], name: "numeric" } : number;
  }
  if (token.kind === "symbol") throw new UnknownSyntax();
  while (takes(parser, ".")) token = nextToken(parser);
  const { kind, text } = token;
  if (sees(parser, "(")) return parenthesized(parser, () => callOf(parser, text));
  if (kind === "word" && text === "array" && takes(parser, "[")) {
    const elements = list(parser, "]");
    mustTake(parser, "]");
    return node("array", ...elements);
  }
  if (kind === "word" && CONSTANTS.has(text)) return literalNode(CONSTANTS.get(text) ?? null);
  if (kind === "word" && /^(current_(date|timestamp)|localtimestamp)$/.test(text)) return node(`${text}()`);
  return columnNode(columnNamed(parser, token) ?? text);
}

/** `= ANY (array)` and its kin, as one comparison for each element. */
function quantified(op: string, left: Sql, { op: quantifier, args }: Sql): Sql {
  if (args.length === 0) return node("unknown", left);
  const array = withoutCasts(args[0]);
  const elements = array.op === "array" ? array.args : elementsOfText(array)?.map(literalNode);
  if (!elements) return node("unknown", left, array);
  if (op === "=" && quantifier === "any()") return node("in", left, ...elements);
  if (op === "<>" && quantifier === "all()") return not(node("in", left, ...elements));
  return node(quantifier === "any()" ? "or" : "and", ...elements.map((element) => node(op, left, element)));
}

/** What follows IS. */
function identity(parser: CheckParser, left: Sql, level: number): Sql {
  const hasNot = takes(parser, "not");
  const hasDistinct = takes(parser, "distinct");
  if (hasDistinct) mustTake(parser, "from");
  const isSame = takes(parser, "unknown") ? node("isnull", left) : same(left, expression(parser, level + 1));
  return hasNot === hasDistinct ? isSame : not(isSame);
}

function infix(parser: CheckParser, written: string, left: Sql, level: number): Sql {
  const op = SPELLINGS.get(written) ?? written;
  const tighter = (): Sql => expression(parser, level + 1);
  if (op === "::") return cast(parser, left);
  if (op === "collate") return { ...node("collate", left), name: nextToken(parser).text };
  if (op === "isnull") return node(op, left);
  if (op === "notnull" || (op === "not" && takes(parser, "null"))) return not(node("isnull", left));
  if (op === "not") return not(infix(parser, nextToken(parser).text, left, level));
  if (op.startsWith("!~")) return not(infix(parser, op.slice(1), left, level));
  if (op === "in") return parenthesized(parser, () => node(op, left, ...list(parser, ")", operand)));
  if (op === "is") return identity(parser, left, level);
  if (op === "similar") mustTake(parser, "to");
  const right = op === "=" || op === "<>" ? operand(parser, level + 1) : tighter();
  if (level <= LEVEL.and && left.op === op) return node(op, ...left.args, right);
  if (op === "between") {
    mustTake(parser, "and");
    return node("and", node(">=", left, right), node("<=", left, tighter()));
  }
  if (right.op === "any()" || right.op === "all()") return quantified(op, left, right);
  return takes(parser, "escape") ? node(op, left, right, tighter()) : node(op, left, right);
}

/** Of the infix operator that comes next, or -1. */
function levelAhead({ tokens, at }: CheckParser): number {
  if (!isWordOrSymbol(tokens[at])) return -1;
  const { kind, text } = tokens[at];
  const isOperator = kind === "symbol" && !"()[],.;".includes(text);
  return INFIX_LEVELS.get(text) ?? (isOperator ? LEVEL.other : -1);
}

function descend(parser: CheckParser): void {
  parser.depth += 1;
  if (parser.depth > DEEPEST) throw new UnknownSyntax();
}

function expression(parser: CheckParser, lowest = LEVEL.or): Sql {
  const { check, tokens, at: first, depth } = parser;
  const withText = (sql: Sql): Sql => ({
    ...sql,
    text: check.sql.slice(tokens[first].start, tokens[parser.at - 1].end),
  });
  descend(parser);
  let sql = withText(primary(parser));
  for (let level = levelAhead(parser); level >= lowest; level = levelAhead(parser)) {
    // A run of AND or OR is one node, and any other operator makes the tree deeper.
    if (level > LEVEL.and) descend(parser);
    sql = withText(infix(parser, nextToken(parser).text, sql, level));
  }
  parser.depth = depth;
  return sql;
}

/** A part whose syntax is not known becomes an `unknown` of the columns that it names. */
export function parseCheck(check: Check, columns: readonly Column[], traits: SchemaTraits): ParsedCheck {
  const names = columns.map(({ name }) => name);
  const parser: CheckParser = { check, names, traits, tokens: tokenizeCheck(check.sql, traits), at: 0, depth: 0 };
  const sql = enclosed(parser, expression);
  return { ...check, condition: parser.at === parser.tokens.length ? sql : node("unknown", sql) };
}
