import type { Catalog, Check } from "../catalog.js";
import { call, literalNode, node, not, same, type Sql } from "./sql.js";
import { type CheckToken, tokenizeCheck } from "./tokens.js";

// The precedence is SQLite's. PostgreSQL prints every parenthesis.
const LEVELS = [
  "or",
  "and",
  "",
  "= == <> != is isnull notnull not in between like ilike glob regexp similar",
  "< <= > >=",
  "",
  "+ -",
  "* / %",
  "||",
  "",
  ":: collate",
].map((level) => level.split(" "));
const [NEGATION, OTHER_SYMBOLS, SIGN] = [2, 5, 9];
const SPELLINGS = new Map(Object.entries({ "==": "=", "!=": "<>", "~~": "like", "~~*": "ilike", regexp: "~" }));
const CONSTANTS = new Map(Object.entries({ null: null, true: true, false: false }));
const TYPE_WORDS = ["varying", "precision", "with", "without", "time", "zone"];
const DEEPEST = 200;

class UnknownSyntax extends Error {}

/** A check's condition. A part whose syntax is not known becomes an `unknown` of the columns that it names. */
export function parseCheck(check: Check, names: readonly string[], dialect: Catalog["dialect"]): Sql {
  const tokens = tokenizeCheck(check.sql, dialect);
  let at = 0;
  let depth = 0;

  const isBare = (token?: CheckToken): boolean => token?.kind === "word" || token?.kind === "symbol";
  const sees = (text: string, ahead = 0): boolean => isBare(tokens[at + ahead]) && tokens[at + ahead].text === text;
  const takes = (text: string): boolean => sees(text) && ++at > 0;
  const column = (name: string): Sql => ({ op: "column", args: [], name });
  function fail(): never {
    throw new UnknownSyntax();
  }
  const expect = (text: string): boolean => takes(text) || fail();
  const next = (): CheckToken => tokens[at++] ?? fail();

  function columnNamed({ kind, text }: CheckToken): string | undefined {
    if (kind === "word" && text === "value" && check.column !== undefined) return check.column;
    if (kind !== "word" && kind !== "quoted") return undefined;
    return names.find((name) => (dialect === "sqlite" ? name.toLowerCase() === text.toLowerCase() : name === text));
  }

  /** What `read` makes of the tokens up to the parenthesis that closes, or the end. */
  function enclosed(read: () => Sql): Sql {
    const [start, outerDepth] = [at, depth];
    try {
      const sql = read();
      if (at === tokens.length || sees(")")) return sql;
    } catch (error) {
      if (!(error instanceof UnknownSyntax)) throw error;
    }
    [at, depth] = [start, outerDepth];
    for (let open = 0; at < tokens.length && (open > 0 || !sees(")")); at++) open += +sees("(") - +sees(")");
    const named = tokens.slice(start, at).flatMap((token) => columnNamed(token) ?? []);
    return node("unknown", ...named.map(column));
  }

  function parenthesized(read: () => Sql): Sql {
    expect("(");
    const sql = enclosed(read);
    expect(")");
    return sql;
  }

  function list(closer: string, item = (): Sql => expression()): Sql[] {
    const items = sees(closer) ? [] : [item()];
    while (takes(",")) items.push(item());
    return items;
  }

  /** SQLite takes text in double quotes for a string where no column has that name. */
  function operand(level: number): Sql {
    const token = tokens[at];
    const isString = dialect === "sqlite" && check.sql[token?.start] === '"' && !sees(".", 1);
    return isString && columnNamed(token) === undefined ? literalNode(next().text) : expression(level);
  }

  function cast(sql: Sql): Sql {
    let name = next().text;
    while (takes(".")) name = next().text;
    for (;;) {
      if (sees("(")) name += `(${parenthesized(() => node("list", ...list(")"))).args.map(({ value }) => value)})`;
      else if (takes("[") && expect("]")) name += "[]";
      else if (!TYPE_WORDS.some(takes)) return { op: "cast", args: [sql], name };
    }
  }

  function cases(subject?: Sql): Sql {
    if (!takes("when")) {
      const otherwise = takes("else") ? expression() : literalNode(null);
      expect("end");
      return otherwise;
    }
    const condition = subject ? node("=", subject, expression()) : expression();
    expect("then");
    return node("case", condition, expression(), cases(subject));
  }

  function argumentsOf(name: string): Sql {
    if (name === "cast") {
      const sql = expression();
      expect("as");
      return cast(sql);
    }
    if (name === "trim" && takes("both")) takes("from");
    return call(name, list(")"));
  }

  function primary(): Sql {
    if (sees("(")) return parenthesized(expression);
    if (takes("not")) return not(expression(NEGATION));
    if (takes("+")) return expression(SIGN);
    if (takes("-")) return node("-", literalNode(0), expression(SIGN));
    if (takes("case")) return cases(sees("when") ? undefined : expression());
    let token = next();
    if (token.kind === "string") return literalNode(token.text);
    if (token.kind === "number") {
      const number = literalNode(Number(token.text));
      return /^\d*\./.test(token.text) ? { op: "cast", args: [number], name: "numeric" } : number;
    }
    if (token.kind === "symbol") fail();
    while (takes(".")) token = next();
    const { kind, text } = token;
    if (sees("(")) return parenthesized(() => argumentsOf(text));
    if (kind === "word" && text === "array" && takes("[")) {
      const elements = list("]");
      expect("]");
      return node("array", ...elements);
    }
    if (kind === "word" && CONSTANTS.has(text)) return literalNode(CONSTANTS.get(text) ?? null);
    if (kind === "word" && /^(current_(date|timestamp)|localtimestamp)$/.test(text)) return node(`${text}()`);
    return column(columnNamed(token) ?? text);
  }

  /** `= ANY (array)` and its kin, as one comparison for each element. */
  function quantified(op: string, left: Sql, { op: quantifier, args: [array] }: Sql): Sql {
    while (array?.op === "cast") array = array.args[0];
    const written = /^\{([^"\\{}]+)\}$/.exec(String(array?.value))?.[1].split(",");
    const elements = array?.op === "array" ? array.args : written?.map(literalNode);
    if (!elements) return node("unknown", left, ...(array ? [array] : []));
    if (op === "=" && quantifier === "any()") return node("in", left, ...elements);
    if (op === "<>" && quantifier === "all()") return not(node("in", left, ...elements));
    return node(quantifier === "any()" ? "or" : "and", ...elements.map((element) => node(op, left, element)));
  }

  function infix(written: string, left: Sql, level: number): Sql {
    const op = SPELLINGS.get(written) ?? written;
    if (op === "::") return cast(left);
    if (op === "collate") return { ...node("collate", left), name: next().text };
    if (op === "isnull") return node(op, left);
    if (op === "notnull" || (op === "not" && takes("null"))) return not(node("isnull", left));
    if (op === "not") return not(infix(next().text, left, level));
    if (op.startsWith("!~")) return not(infix(op.slice(1), left, level));
    if (op === "in") return parenthesized(() => node(op, left, ...list(")", () => operand(0))));
    if (op === "is") {
      const isNegated = takes("not") !== (takes("distinct") && expect("from"));
      const test = takes("unknown") ? node("isnull", left) : same(left, expression(level + 1));
      return isNegated ? not(test) : test;
    }
    if (op === "similar") expect("to");
    const right = op === "=" || op === "<>" ? operand(level + 1) : expression(level + 1);
    if (level < NEGATION && left.op === op) return node(op, ...left.args, right);
    if (op === "between" && expect("and"))
      return node("and", node(">=", left, right), node("<=", left, expression(level + 1)));
    if (right.op === "any()" || right.op === "all()") return quantified(op, left, right);
    return takes("escape") ? node(op, left, right, expression(level + 1)) : node(op, left, right);
  }

  function levelAhead(): number {
    if (!isBare(tokens[at])) return -1;
    const { kind, text } = tokens[at];
    const level = LEVELS.findIndex((operators) => operators.includes(text));
    return level < 0 && kind === "symbol" && !"()[],.;".includes(text) ? OTHER_SYMBOLS : level;
  }

  function expression(lowest = 0): Sql {
    const outerDepth = depth;
    if (++depth > DEEPEST) fail();
    const start = tokens[at]?.start;
    const written = (sql: Sql): Sql => ({ ...sql, text: check.sql.slice(start, tokens[at - 1].end) });
    let sql = written(primary());
    for (let level = levelAhead(); level >= lowest; level = levelAhead()) {
      // A run of AND or OR is one node, and any other operator makes the tree deeper.
      if (level > NEGATION && ++depth > DEEPEST) fail();
      sql = written(infix(next().text, sql, level));
    }
    depth = outerDepth;
    return sql;
  }

  const sql = enclosed(expression);
  return at === tokens.length ? sql : node("unknown", sql);
}
