import { distance } from "fastest-levenshtein";
import { OWN_TYPES } from "../../operators/fake/catalog/catalog.js";
import { findType } from "../../operators/fake/fake.js";
import { isTransposition, nearest } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import { type Json, type JsonObject } from "../../operators/value/json.js";
import { BARE_NAMES, calledName } from "../config/names.js";
import { layersOf, type Scope } from "./scope.js";
import type { Settings } from "../config/settings.js";

// Many ordinary keys are one letter from an operator (`Id`, `name`, `note`), so the value must look like arguments too.

const WORDS = BARE_NAMES.filter((name) => /^[a-z_]{3,}$/.test(name));
/** A closed set: another name would give a warning to a config that ran without one, and `strict` makes that an error. */
const WATCHED = [
  ..."object repeat optional weighted let index count ref row seed".split(" ").map((name) => `gen.${name}`),
  ..."str.lower str.upper str.slug str.pad str.join str.from math.round math.floor math.ceil math.abs".split(" "),
  ..."date.add date.format list.length".split(" "),
];
const SYNONYMS: Readonly<Record<string, string>> = {
  concat: "cat",
  substring: "substr",
  repeat: "gen.repeat",
  optional: "gen.optional",
  weighted: "gen.weighted",
};

function isCall(value: Json): boolean {
  return calledName(value) !== undefined;
}

function namesType(value: Json, { fakes }: Settings): boolean {
  const name = Array.isArray(value) ? value[0] : value;
  const type = typeof name === "string" ? findType(name, fakes) : undefined;
  return type !== undefined && !type.isAdded;
}

function isTypo(key: string, name: string): boolean {
  return key.toLowerCase() === name || isTransposition(key, name);
}

function meantOperator(key: string, value: Json, scope: Scope, settings: Settings): string | undefined {
  if (isTypo(key, "fake") || distance(key, "fake") === 1) return namesType(value, settings) ? "fake" : undefined;
  if (isTypo(key, "var") || key === "val" || key === "vars") {
    const name = typeof value === "string" ? value.split(".")[0] : "";
    return layersOf(scope.names).some((layer) => layer.bindings.has(name)) ? "var" : undefined;
  }
  if (!Array.isArray(value)) return undefined;
  if (/^(gen|str|math|date|list)[_-]|\./i.test(key)) return nearest(key, WATCHED);
  if (Object.hasOwn(SYNONYMS, key) && value.length > 1 && (value.some(isCall) || typeof value[0] !== "string"))
    return SYNONYMS[key];
  if (/^(upper|lower|slug|pad|join|round|floor|ceil|abs)$/.test(key) && value.some(isCall))
    return WATCHED.find((name) => name.endsWith(`.${key}`));
  const isLongWithTypo = (name: string): boolean =>
    name.length >= 5 && !key.startsWith(name) && distance(key, name) === 1;
  const names = [...WORDS, ...settings.operators.keys()];
  return names.find(
    (name) => isTransposition(key, name) || (value.some(isCall) && (isTypo(key, name) || isLongWithTypo(name))),
  );
}

/** A warning for an object that is data, but looks meant as a call. */
export function mistypedCallWarning(object: JsonObject, scope: Scope, settings: Settings): string | undefined {
  const keys = Object.keys(object);
  if (keys.length > 1) {
    const stray = keys.find((key) =>
      key === "fake"
        ? namesType(object.fake, settings)
        : key.includes(".") && WATCHED.includes(key) && Array.isArray(object[key]),
    );
    return (
      stray &&
      `${quoteName(stray)} has other keys beside it, so this object is data, not a call. Give the call an object of its own.`
    );
  }
  const [key] = keys;
  if (key === undefined || key.length > 30) return undefined;
  const value = object[key];
  const isFakeType =
    Array.isArray(value) && (/^(pick|choice)$/.test(key) || (/^[uif]\d+$/.test(key) && OWN_TYPES.has(key)));
  const meant = isFakeType ? `{"fake": ["${key}", ...]}` : meantOperator(key, value, scope, settings);
  return (
    meant &&
    `${quoteName(key)} is not an operator, so this object is data: did you mean ${quoteName(meant)}? If it is data, wrap it in \`gen.object\`.`
  );
}
