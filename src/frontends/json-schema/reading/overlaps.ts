import type { Run } from "../../../../operators/run.js";
import type { Json } from "../../../../operators/value/json.js";
import { withMember } from "../choices.js";
import { allows, conjoin, type Conjunction, declaredIn, elementSchemas, enumValuesOf } from "../conjunction.js";
import { keywordsOf, memberSchemas, NOTHING, requiredIn, typesOf } from "../conjunction.js";
import { createJudge, type Judge } from "../judge.js";
import type { Schema } from "../schema.js";
import type { MutableSchema } from "./keywords.js";

/** How far it looks into members and elements. */
const DEEPEST = 6;

/** Whether every value that is made for `all` also meets `other`. Where it cannot tell, it says no. */
function implies(all: Conjunction, other: Conjunction, depth: number, judge: Judge, run: Run): boolean {
  run.spendValues(all.length + other.length);
  const parts = other.filter((part) => !all.includes(part));
  if (parts.length === 0) return true;
  const values = enumValuesOf(all, judge);
  if (values) return values.every((value) => parts.every((part) => judge.accepts(part, value)));
  const required = requiredIn(all);
  const below = (own: Conjunction, others: Conjunction): boolean =>
    depth > 0 && implies(own, others, depth - 1, judge, run);

  function holds(part: Schema, keyword: keyof Schema): boolean {
    switch (keyword) {
      case "tag":
      case "subtypes":
      case "distinction":
      case "fake":
        return true;
      case "types":
        return typesOf(all).every((type) => allows(part, type));
      case "required":
        return (part.required ?? []).every((name) => required.has(name));
      case "properties":
      case "additionalProperties":
        return [...new Set([...declaredIn(all), ...required])].every((name) =>
          below(memberSchemas(all, name, judge), memberSchemas([part], name, judge)),
        );
      case "items":
        return below(elementSchemas(all, Infinity), conjoin([part.items]));
      default:
        return all.some((schema) => schema[keyword] === part[keyword]);
    }
  }
  return parts.every((part) => keywordsOf(part).every((keyword) => holds(part, keyword)));
}

/** A member that only `other` declares, with a value that it refuses and `all` allows. */
function memberThatFails(all: Conjunction, other: Schema, judge: Judge): Schema | undefined {
  const parts = conjoin([other]);
  const own = declaredIn(all);
  for (const name of [...declaredIn(parts)].filter((each) => !own.has(each))) {
    const takes = (schemas: Conjunction, value: Json): boolean =>
      memberSchemas(schemas, name, judge).every((member) => judge.accepts(member, value));
    const value = [null, false, 0].find((each) => takes(all, each) && !takes(parts, each));
    if (value !== undefined) return withMember(other, name, { pointer: other.pointer, enum: [value] });
  }
  return undefined;
}

function settleUnion(union: MutableSchema, branches: readonly Schema[], judge: Judge, run: Run): void {
  const { pointer } = union;
  const distinctions = new Map<MutableSchema, Schema>();
  for (const branch of branches) {
    if (!branch.tag) return;
    const [member, value] = branch.tag;
    const tagged: Schema = { ...withMember(branch, member, { pointer, enum: [value] }), types: ["object"] };
    const all = conjoin([union, branch, tagged]);
    const rivals = branches.filter((other) => other !== branch && implies(all, conjoin([other]), DEEPEST, judge, run));
    if (rivals.length === 0) return;
    const members = rivals.flatMap((rival) => memberThatFails(all, rival, judge) ?? []);
    if (members.length === rivals.length) distinctions.set(branch, { pointer, allOf: members });
  }
  if (distinctions.size === 0) Object.assign(union, { oneOf: undefined, anyOf: branches });
  else for (const branch of branches as MutableSchema[]) branch.distinction = distinctions.get(branch) ?? NOTHING;
}

/**
 * Mends each tagged `oneOf` whose every branch gives only values that match another too. A discriminator changes no
 * validator's verdict, so the tag decides only if no value can match just one branch.
 */
export function settleOverlaps(schemas: Iterable<MutableSchema>, run: Run): void {
  let judge: Judge | undefined;
  for (const union of schemas) {
    if (union.oneOf?.[0].tag && !union.anyOf) settleUnion(union, union.oneOf, (judge ??= createJudge(run)), run);
  }
}
