// Shows as much of a value as a schema allows, and generates what it lacks.
import { member } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject, narrowInteger } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import type { ShapeDraw } from "./draws.js";

/** Where the values come from that fill a gap. */
export interface Filler {
  readonly draw: ShapeDraw;
  readonly index: number;
}

/** The draws in search of a union's branch that takes the members. */
const MOST_BRANCH_TRIES = 12;
const NUMERAL = /^-?\d{1,400}(\.\d+)?(e[+-]?\d{1,2})?$/i;

export function pickMembers(object: Json | undefined, isKept: (name: string) => boolean): JsonObject {
  return isObject(object) ? Object.fromEntries(Object.entries(object).filter(([name]) => isKept(name))) : {};
}

/** What text from a path, a query or a form may stand for. */
export function readingsOf(text: string): Json[] {
  if (/^(true|false)$/i.test(text)) return [text, text.toLowerCase() === "true"];
  if (!NUMERAL.test(text)) return [text];
  return [/^-?\d+$/.test(text) ? narrowInteger(BigInt(text)) : Number(text), text];
}

export const readAs = (shape: ApiShape, text: string): Json | undefined =>
  readingsOf(text).find((value) => shape.accepts(value));

function inDeclaredOrder(shape: ApiShape, object: JsonObject): JsonObject {
  const declared = [...shape.members.keys()].filter((name) => Object.hasOwn(object, name));
  return { ...Object.fromEntries(declared.map((name) => [name, null])), ...object };
}

function completed(shape: ApiShape, known: JsonObject, shown: JsonObject, { draw, index }: Filler): Json {
  for (let attempt = 0; attempt < MOST_BRANCH_TRIES; attempt += 1) {
    const drawn = draw(shape, index + attempt);
    if (!isObject(drawn)) continue;
    const least = { ...pickMembers(drawn, (name) => shape.required.has(name)), ...known, ...shown };
    const ofBranch = { ...drawn, ...pickMembers(known, (name) => Object.hasOwn(drawn, name)), ...shown };
    const valid = [least, ofBranch].find((candidate) => shape.accepts(candidate));
    if (valid) return inDeclaredOrder(shape, valid);
  }
  let result = shape.accepts(known) ? known : draw(shape, index);
  for (const name of shape.members.keys()) {
    const candidate = isObject(result) && Object.hasOwn(shown, name) && { ...result, [name]: shown[name] };
    if (candidate && shape.accepts(candidate)) result = candidate;
  }
  return result;
}

/** An object of the shape. The members of `known` are valid, and give way to those that are `wanted`. */
export function conformObject(shape: ApiShape, wanted: JsonObject, known: JsonObject, filler: Filler): Json {
  const entries = Object.entries(wanted).flatMap(([name, value]) => {
    const inner = shape.members.get(name) ?? (shape.hides(name) ? undefined : shape.others);
    const shown = inner && conform(inner, value, member(known, name) as Json | undefined, filler);
    return shown === undefined ? [] : [[name, shown] as const];
  });
  const shown = Object.fromEntries(entries);
  const merged = { ...known, ...shown };
  const isValid = shape.isMemberwise
    ? [...shape.required].every((name) => Object.hasOwn(merged, name))
    : shape.accepts(merged);
  if (!isValid) return completed(shape, known, shown, filler);
  return entries.every(([name]) => Object.hasOwn(known, name)) ? merged : inDeclaredOrder(shape, merged);
}

/** A valid value that is like `wanted`, or else `known`. */
export function conform(shape: ApiShape, wanted: Json, known: Json | undefined, filler: Filler): Json | undefined {
  if (isObject(wanted) && shape.members.size > 0)
    return conformObject(shape, wanted, isObject(known) ? known : {}, filler);
  const element = Array.isArray(wanted) ? shape.element : undefined;
  const value = element
    ? (wanted as Json[])
        .map((item, at) => conform(element, item, undefined, { ...filler, index: filler.index + at }))
        .filter((item) => item !== undefined)
    : wanted;
  return shape.accepts(value) ? value : known;
}
