export type SqlLiteral = null | boolean | number | string;

/** An expression. A function's `op` ends in `()`, and the arguments of `case` are a condition and its two outcomes. */
export interface Sql {
  readonly op: string;
  readonly args: readonly Sql[];
  /** Of a `column`, or the type of a `cast`. */
  readonly name?: string;
  /** Of a `literal`. */
  readonly value?: SqlLiteral;
  /** As it was written. */
  readonly text?: string;
}

export const node = (op: string, ...args: Sql[]): Sql => ({ op, args });
export const literalNode = (value: SqlLiteral): Sql => ({ op: "literal", args: [], value });
export const columnNode = (name: string): Sql => ({ op: "column", args: [], name });
export const not = (sql: Sql): Sql => node("not", sql);

/** IS NOT DISTINCT FROM, which is never NULL. */
export function same(a: Sql, b: Sql): Sql {
  if (b.value === null) return node("isnull", a);
  if (typeof b.value === "boolean") return node("istrue", b.value ? a : not(a));
  return node("or", node("and", node("isnull", a), node("isnull", b)), node("istrue", node("=", a, b)));
}

/** The functions that may turn NULL into a value are put as the few forms that do. */
export function call(name: string, args: Sql[]): Sql {
  const [first, ...rest] = args;
  if ((name === "coalesce" || name === "ifnull") && first)
    return rest.length === 0 ? first : node("case", not(node("isnull", first)), first, call(name, rest));
  if (name === "nullif" && args.length === 2) return node("case", node("=", ...args), literalNode(null), first);
  if (name === "iif" && args.length === 3) return node("case", ...args);
  if (name === "mod" && args.length === 2) return node("%", ...args);
  if (name !== "num_nulls" && name !== "num_nonnulls") return node(`${name}()`, ...args);
  const tests = args.map((arg) => (name === "num_nulls" ? node("isnull", arg) : not(node("isnull", arg))));
  return tests.reduce((sum, test) => node("+", sum, test), literalNode(0));
}

export function columnsNamedIn(sql: Sql): string[] {
  const parts = new Set([sql]);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return [...new Set([...parts].flatMap(({ op, name }) => (op === "column" ? [name as string] : [])))];
}

export function conjunctsOf(sql: Sql): Sql[] {
  return sql.op === "and" ? sql.args.flatMap(conjunctsOf) : [sql];
}

/** The elements of an array that is written as text, as in `'{a,b}'`, if none of them is quoted. */
export const elementsOfText = ({ value }: Sql): string[] | undefined =>
  /^\{([^"\\{}]+)\}$/.exec(String(value))?.[1].split(",");

export const withoutCasts = (sql: Sql): Sql => (sql.op === "cast" ? withoutCasts(sql.args[0]) : sql);
