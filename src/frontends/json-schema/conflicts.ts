import type { Run } from "../../../operators/run.js";
import {
  allows,
  conjoin,
  type Conjunction,
  keywordsOf,
  lowerBound,
  memberSchemas,
  enumValuesOf,
  requiredIn,
  signatureOf,
  typesOf,
  upperBound,
} from "./conjunction.js";
import type { Judge } from "./judge.js";
import type { JsonType, Schema } from "./schema.js";

/** How far it looks into members and branches. */
const DEEPEST = 3;

/** Whether no value can meet the schemas. Where it cannot tell, it says no. */
export type ConflictTest = (all: Conjunction) => boolean;

/** Whether every value of the type meets the schema. */
function takesWholeType(schema: Schema, type: JsonType): boolean {
  return conjoin([schema]).every((each) => keywordsOf(each).every((key) => key === "types") && allows(each, type));
}

export function conflictTest(judge: Judge, run: Run): ConflictTest {
  const known = new Map<string, boolean>();

  function rulesOut(all: Conjunction, type: JsonType, depth: number): boolean {
    if (all.some(({ not }) => not && takesWholeType(not, type))) return true;
    if (type === "string") return lowerBound(all, "minLength") > upperBound(all, "maxLength");
    if (type === "array") return lowerBound(all, "minItems") > upperBound(all, "maxItems");
    if (type === "boolean") return enumValuesOf([{ pointer: "", enum: [true, false] }, ...all], judge)?.length === 0;
    if (type === "null") return false;
    if (type !== "object") return lowerBound(all, "minimum", -Infinity) > upperBound(all, "maximum");
    const required = [...requiredIn(all)];
    if (Math.max(required.length, lowerBound(all, "minProperties")) > upperBound(all, "maxProperties")) return true;
    return depth > 0 && required.some((name) => conflicts(memberSchemas(all, name, judge), depth - 1));
  }

  function test(all: Conjunction, depth: number): boolean {
    const types = typesOf(all);
    const options = types.length === 0 ? [] : enumValuesOf(all, judge);
    if (options) return options.length === 0;
    if (types.every((type) => rulesOut(all, type, depth))) return true;
    const plain = all.filter(({ anyOf, oneOf }) => !anyOf && !oneOf);
    const isDeadEnd = (branches?: readonly Schema[]): boolean =>
      branches?.every((branch) => conflicts(conjoin(plain, [branch]), depth - 1)) ?? false;
    return depth > 0 && all.some(({ anyOf, oneOf }) => isDeadEnd(anyOf) || isDeadEnd(oneOf));
  }

  function conflicts(all: Conjunction, depth: number): boolean {
    run.spendValues(2 + all.length);
    const signature = `${depth} ${signatureOf(all)}`;
    if (!known.has(signature)) known.set(signature, test(all, depth));
    return known.get(signature) as boolean;
  }

  return (all) => conflicts(all, DEEPEST);
}
