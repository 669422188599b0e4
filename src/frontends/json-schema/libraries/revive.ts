import { isObject, type Json, setMember } from "../../../../operators/value/json.js";
import { conjoin, type Conjunction, elementSchemas, memberSchemas } from "../conjunction.js";
import type { Judge } from "../judge.js";
import type { NativeType } from "./natives.js";

const REVIVERS: Readonly<Record<NativeType, (value: never) => unknown>> = {
  date: (text: string) => new Date(text),
  bigint: (number: number) => BigInt(number),
  set: (elements: unknown[]) => new Set(elements),
  map: (pairs: [unknown, unknown][]) => new Map(pairs),
};

/** With the first branch of each union that takes the value. */
function withBranches(start: Conjunction, value: Json, judge: Judge): Conjunction {
  const all = new Set(start);
  for (const { anyOf, oneOf } of all) {
    for (const branches of [anyOf, oneOf]) {
      const possible = branches?.filter(({ types }) => types?.join() !== "null") ?? [];
      const taken = possible.length === 1 ? possible[0] : possible.find((branch) => judge.accepts(branch, value));
      for (const schema of conjoin([taken])) all.add(schema);
    }
  }
  return [...all];
}

/** A generated value, with a `Date`, a bigint, a `Set` or a `Map` wherever its schemas ask for one. */
export function revive(schemas: Conjunction, value: Json, judge: Judge): unknown {
  if (value === null) return null;
  const all = withBranches(schemas, value, judge);
  let revived: unknown = value;
  if (Array.isArray(value)) revived = value.map((element, at) => revive(elementSchemas(all, at), element, judge));
  if (isObject(value)) {
    const members = {};
    for (const [name, member] of Object.entries(value))
      setMember(members, name, revive(memberSchemas(all, name, judge), member, judge));
    revived = members;
  }
  const native = all.find((schema) => schema.native)?.native;
  return native ? REVIVERS[native](revived as never) : revived;
}
