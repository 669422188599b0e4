// A form's fields as the value that a schema describes.
import { member } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject, setMember } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { readAs, readingsOf } from "./conform.js";

const DEEPEST_NAME = 10;

/** The value that texts stand for: a list's elements, or the last of them. If it is invalid, it has at least the right type. */
export function readTexts(shape: ApiShape, texts: readonly string[], separator: string): Json {
  const one = (inner: ApiShape, text: string): Json =>
    readAs(inner, text) ?? (inner.allows("string") ? text : readingsOf(text)[0]);
  const { element } = shape;
  const last = texts.at(-1) as string;
  if (!element) return shape.keyword("types")?.join() === "array" ? [...texts] : one(shape, last);
  const lists = [texts, texts.flatMap((text) => text.split(separator))].map((all) =>
    all.map((text) => one(element, text)),
  );
  return [...lists, one(shape, last)].find((value) => shape.accepts(value)) ?? lists[1];
}

/** `card[number]` is the member `number` of `card`. */
function nested(form: JsonObject): JsonObject {
  const top: JsonObject = {};
  for (const [name, value] of Object.entries(form)) {
    const keys = name.split(/[[\]]+/, DEEPEST_NAME).filter(Boolean);
    let holder = top;
    for (const key of keys.slice(0, -1)) {
      if (!isObject(member(holder, key))) setMember<Json>(holder, key, {});
      holder = holder[key] as JsonObject;
    }
    setMember(holder, keys.at(-1) ?? name, value);
  }
  return top;
}

function typed(shape: ApiShape | undefined, value: Json): Json {
  if (!shape) return value;
  if (!isObject(value)) return readTexts(shape, [value].flat().map(String), ",");
  if (shape.element) return Object.values(value).map((item) => typed(shape.element, item));
  const entries = Object.entries(value).map(([name, inner]) => [
    name,
    typed(shape.members.get(name) ?? shape.others, inner),
  ]);
  return Object.fromEntries(entries) as JsonObject;
}

export const readForm = (shape: ApiShape | undefined, form: Json): Json =>
  isObject(form) ? typed(shape, nested(form)) : form;
