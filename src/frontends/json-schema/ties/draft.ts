import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { claimName } from "../../expressions.js";
import { wordsOf } from "../../values/rules/words.js";
import { type Conjunction, keywordsOf, memberSchemas, typesOf } from "../conjunction.js";
import type { Judge } from "../judge.js";
import type { JsonType, Schema } from "../schema.js";

export const snakeCase = (name: string): string => wordsOf(name).join("_");

/** Whether the schemas ask for nothing beyond a type and these keywords. */
export const asksOnly = (all: Conjunction, ...allowed: (keyof Schema)[]): boolean =>
  all.flatMap(keywordsOf).every((keyword) => keyword === "types" || allowed.includes(keyword));

export const hasOnlyTypes = (all: Conjunction, ...allowed: JsonType[]): boolean =>
  typesOf(all).every((type) => allowed.includes(type));

/** The expressions of an object's members, while they are made to agree. */
export class ObjectDraft {
  readonly bindings: JsonObject = {};
  /** Optional members without which the others would make no sense. */
  readonly needed = new Set<string>();
  private readonly taken: Set<string>;

  /** No binding gets a member's name, or one of the `reserved`. */
  constructor(
    readonly values: Map<string, Json>,
    readonly all: Conjunction,
    readonly judge: Judge,
    readonly isSteered: (name: string) => boolean,
    reserved: readonly string[],
  ) {
    this.taken = new Set([...values.keys(), ...reserved]);
  }

  /** The members whose names, in snake case, match. */
  named(pattern: RegExp): string[] {
    return [...this.values.keys()].filter((name) => pattern.test(snakeCase(name)));
  }

  schemasOf(name: string): Conjunction {
    return memberSchemas(this.all, name, this.judge);
  }

  /** What the user has set stays. */
  tie(name: string, value: Json): void {
    if (!this.isSteered(name)) this.values.set(name, value);
  }

  bind(wish: string, value: Json): Json {
    const name = claimName(`the_${wish}`, this.taken);
    this.bindings[name] = value;
    return { var: name };
  }

  /** An expression by which other members read this one. */
  share(name: string): Json {
    const value = this.values.get(name) as Json;
    if (typeof (value as JsonObject | null)?.var === "string") return structuredClone(value);
    this.values.set(name, this.bind(name, value));
    return this.share(name);
  }
}
