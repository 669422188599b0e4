import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { claimName, template } from "../../expressions.js";
import { cat, fake } from "../../values/expressions.js";
import type { RequiredMember, Values } from "../../values/field.js";
import { lengthNear, type Slot, type TypeTable, wrapped } from "./type.js";

const TEXT = { name: "text", declared: "text" };

const SETTINGS: JsonObject = { theme: fake("enum", "light", "dark"), notifications: fake("bool") };
const DETAILS: JsonObject = { source: fake("enum", "web", "mobile", "api"), version: fake("u8", 1, 3) };

function array({ name, type, constraints, valuesOf }: Slot, elementType = type.element): Values | undefined {
  const element = elementType && valuesOf(name, elementType);
  if (!element) return undefined;
  const [least, most] = [lengthNear(1, constraints), lengthNear(3, constraints)];
  if (most === 0) return { value: [], variety: 1 };
  const list = { "gen.repeat": [least === most ? least : [least, most], element.value] };
  return {
    ...wrapped(element, (value) => Array<Json>(least).fill(value)),
    value: least === 1 && most > 1 ? { "list.unique": [list] } : list,
  };
}

function composite({ type: { fields = [] }, valuesOf }: Slot): Values | undefined {
  const members = fields.flatMap(({ name, type }) => {
    const values = valuesOf(name, type);
    return values ? { name, ...values } : [];
  });
  if (members.length === 0) return undefined;
  const richest = members.reduce((best, member) => (member.variety > best.variety ? member : best));
  return wrapped({ value: richest.value, variety: richest.variety, numbered: richest.numbered }, (value) => ({
    "gen.object": Object.fromEntries(members.map((member) => [member.name, member === richest ? value : member.value])),
  }));
}

function objectWith(members: readonly RequiredMember[], { valuesOf }: Slot): Values {
  const made = members.map(({ name, options }) => ({ name, ...(valuesOf(name, TEXT, { options }) as Values) }));
  const entries = made.map(({ name, value }) => [name, value] as const);
  const id = claimName("id", new Set(members.map(({ name }) => name)));
  return {
    value: template(entries),
    variety: Math.max(...made.map(({ variety }) => variety)),
    numbered: (number) => template([[id, number], ...entries]),
  };
}

function json(slot: Slot): Values | undefined {
  const { jsonType = "object", members } = slot.constraints;
  if (members) return objectWith(members, slot);
  if (jsonType === "array") return array(slot, TEXT);
  if (jsonType !== "object") return slot.choose({ kind: jsonType === "string" ? "text" : jsonType });
  const value = /setting|config|option|pref/i.test(slot.name) ? SETTINGS : DETAILS;
  return { value, variety: 4, numbered: (id) => ({ id, ...value }) };
}

function hstore(): Values {
  const value = { color: fake("enum", "red", "green", "blue"), size: fake("enum", "S", "M", "L") };
  return { value, variety: 9, numbered: (number) => ({ id: cat(number), ...value }) };
}

function vector({ type }: Slot): Values {
  const length = type.length ?? type.precision ?? 3;
  const numbers = (count: number): Json => ({
    "str.join": [{ "gen.repeat": [count, fake("decimal", -1, 1, 3)] }, ","],
  });
  return {
    value: cat("[", numbers(length), "]"),
    variety: 2000,
    numbered: (number, most) =>
      most <= 2 ** 24 ? cat("[", number, ...(length > 1 ? [",", numbers(length - 1)] : []), "]") : undefined,
  };
}

export const COLLECTION_COLUMNS: TypeTable = { array, composite, json, jsonb: json, hstore, vector, halfvec: vector };
