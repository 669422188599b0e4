import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { fake } from "./expressions.js";
import type { Constraints } from "./field.js";
import { type KnownName, type Match, nameReader } from "./rules/rules.js";
import type { Timeline } from "./agreements/timeline.js";

/** What the fields of one row share. */
export interface SharedRow {
  readonly owner: string;
  /** In milliseconds. */
  readonly now: number;
  readonly fields: ReadonlyMap<string, KnownName>;
  read(name: string): KnownName;
  /** What limits a field, so that another can agree with it before it is guessed. */
  readonly boundsOf: (name: string) => Constraints;
  /** Binds a value once for each `key`, under a free name like `wish`, and gives that name. */
  bind(key: string, wish: string, value: Json): string;
  /** Gives a bound `key` another value, which must suit all that read it so far. */
  rebind(key: string, value: Json): void;
  bindings(): JsonObject;
  /** The ages that the guesses so far allow each person. */
  readonly ages: Map<string, readonly [low: number, high: number]>;
  /** When the row's things happen, if its fields' bounds allow that. */
  readonly usualTimeline?: Timeline;
  /** Worked out when the first date needs it. */
  timeline?: Timeline;
}

export function createRow(
  owner: string,
  names: readonly string[],
  now: number,
  boundsOf: SharedRow["boundsOf"],
  usualTimeline?: Timeline,
): SharedRow {
  const read = nameReader(owner, names);
  const fields = new Map(names.map((name) => [name, read(name)]));
  const taken = new Set(names);
  const bound = new Map<string, [name: string, value: Json]>();
  return {
    owner,
    now,
    read: (name) => fields.get(name) ?? read(name),
    fields,
    boundsOf,
    usualTimeline,
    bind(key, wish, value) {
      const known = bound.get(key);
      if (known) return known[0];
      let name = wish;
      while (taken.has(name)) name = `the_${name}`;
      taken.add(name);
      bound.set(key, [name, value]);
      return name;
    },
    rebind(key, value) {
      const entry = bound.get(key);
      if (entry) entry[1] = value;
    },
    ages: new Map(),
    bindings: () => Object.fromEntries(bound.values()),
  };
}

/** A row may have several people and addresses, but its `title` and its `meta_description` are about one post. */
export function objectName({ rule: { of }, prefix }: Match): string {
  return [...(of === "person" || of === "address" ? prefix : []), of].join("_");
}

/** Whether no other field reads the same person or address. */
export function isAlone(row: SharedRow, name: string, match: Match): boolean {
  return ![...row.fields].some(([other, { matches }]) => {
    const first = matches.find(({ rule }) => rule.of || rule.text);
    return other !== name && first?.rule.of && objectName(first) === objectName(match);
  });
}

/** Makes an expression that reads a rule's object, such as `person`, read the one that is bound for this field. */
export function tie(row: SharedRow, match: Match, expression: Json): Json {
  const { of } = match.rule;
  if (!of) return expression;
  if (Array.isArray(expression)) return expression.map((item) => tie(row, match, item));
  if (!isObject(expression)) return expression;
  if (typeof expression.var !== "string")
    return Object.fromEntries(Object.entries(expression).map(([key, value]) => [key, tie(row, match, value)]));
  const name = objectName(match);
  return { var: row.bind(name, name, fake(of)) + expression.var.slice(of.length) };
}
