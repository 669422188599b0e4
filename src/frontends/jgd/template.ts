import { OWN_TYPES } from "../../../operators/fake/catalog/catalog.js";
import { findType, suggestType } from "../../../operators/fake/fake.js";
import { pathSteps } from "../../../operators/logic/member.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { calledName } from "../../config/names.js";
import { traced } from "../origins.js";
import type { FieldContext, Translation } from "./context.js";
import { type Placeholder, readArguments, splitTemplate } from "./placeholders.js";
import { closeRange } from "./ranges.js";
import { fieldsOf, specKindOf } from "./specs.js";

/** A placeholder's expression, and whether `cat` writes its value as JSON would. */
interface Resolved {
  readonly value: Json;
  readonly isCatSafe: boolean;
}

const CONTEXT_KEYS = ["index", "count", "entity.name", "field.name"];

function levelCall(
  { key, argumentText }: Placeholder,
  { levels, path }: FieldContext,
  { problems }: Translation,
): Json {
  const [level = 1, ...surplus] = readArguments(argumentText, false);
  // As in a config, one level past a root that is a table stands for the record.
  const known = key === "index" && levels.at(-1) !== "record" ? [...levels, "record"] : levels;
  const isKnown = typeof level === "number" && Number.isInteger(level) && level >= 1 && level <= known.length;
  if (!isKnown || surplus.length > 0) {
    problems.error(
      "InvalidConfig",
      `\`${key}\` takes a level from 1 to ${known.length} here, one for each entity and array around it.`,
      path,
    );
    return null;
  }
  if (known[level - 1] === "once" || (known[level - 1] === "record" && key === "count")) return 1;
  const repeats = known.slice(0, level).filter((kind) => kind !== "once").length;
  return { [`gen.${key}`]: repeats === 1 ? [] : [repeats] };
}

/** The fields at a path. A reference on the way may hold anything, so it counts as a find. */
function fieldsAt(fields: JsonObject, path: string): Json[] {
  return pathSteps(path, (name) => Object.hasOwn(fields, name)).flatMap(({ key, rest }) => {
    const field = fields[key];
    if (rest === undefined || (isObject(field) && specKindOf(field) === "ref")) return [field];
    return fieldsOf(field).flatMap((inner) => fieldsAt(inner, rest));
  });
}

/** A field `person.firstName` that reads `${person.firstName}` means the catalog's type, not itself. */
function isPath({ key, argumentText, written }: Placeholder, { pathStart, options }: Translation): boolean {
  if (argumentText !== undefined || !key.includes(".")) return false;
  const found = fieldsAt(pathStart, key);
  const readsItself = found.some((field) => typeof field === "string" && field.includes(written));
  return found.length > 0 && !(readsItself && findType(key, options.fakes));
}

/** JSON options may hold an object that a config would take for a call. */
function asData(argument: Json, { options }: Translation): Json {
  const holdsCall = (value: Json): boolean => {
    if (typeof value !== "object" || value === null) return false;
    return calledName(value, options.operators) !== undefined || Object.values(value).some(holdsCall);
  };
  return holdsCall(argument) ? { preserve: argument } : argument;
}

/** No more than a suggestion can afford to compare. */
const someNames = (fields: JsonObject): string[] => Object.keys(fields).slice(0, 1000);

function suggestKey(key: string, { pathStart, options }: Translation): string | undefined {
  const [first] = key.split(".");
  const entity = Object.hasOwn(pathStart, first) ? first : nearest(first, someNames(pathStart));
  const names = entity === undefined ? [] : fieldsOf(pathStart[entity]).flatMap(someNames);
  const paths = names.map((name) => `${entity}.${name}`);
  return nearest(key, [...CONTEXT_KEYS, ...paths]) ?? suggestType(key, options.fakes);
}

function resolve(placeholder: Placeholder, context: FieldContext, translation: Translation): Resolved {
  const { key, argumentText, written } = placeholder;
  const { options, problems } = translation;
  if (key === "index" || key === "count")
    return { value: levelCall(placeholder, context, translation), isCatSafe: true };
  if (key === "entity.name") return { value: context.entityName, isCatSafe: true };
  if (key === "field.name") return { value: context.fieldName, isCatSafe: true };

  // A path has a dot, and our own names with one are the JGD names.
  const isOwn = OWN_TYPES.has(key) && !options.fakes.has(key);
  if (!options.fakes.has(key) && isPath(placeholder, translation)) {
    if (!isOwn) return { value: { "gen.ref": [key] }, isCatSafe: false };
    problems.warn(
      "InvalidConfig",
      `${quoteName(written)} is the catalog's type, not the entity's field. For the field, write {"ref": "${key}"}.`,
      context.path,
    );
  }
  const type = findType(key, options.fakes);
  if (type && !(type.isAdded && argumentText === undefined)) {
    const closed = isOwn ? closeRange(placeholder, type, context, translation) : undefined;
    const args = closed ?? readArguments(argumentText, type.parameters[0]?.isText ?? false);
    const isScalar = args.every((arg) => typeof arg !== "object");
    return {
      value: { fake: [key, ...args.map((arg) => asData(arg, translation))] },
      isCatSafe: isOwn && isScalar && !type.options,
    };
  }
  if (problems.wantsWarnings) {
    const ending = didYouMean(
      type ? `\${${key}()}` : suggestKey(key, translation),
      "Register it as a custom fake, or see `fakelogic types`.",
    );
    problems.warn(
      "InvalidConfig",
      `Unknown placeholder ${quoteName(written)} stays in the text as written${ending}`,
      context.path,
    );
  }
  return { value: written, isCatSafe: true };
}

/** One placeholder gives its value as it is; anything more gives text. */
export function translateTemplate(template: string, context: FieldContext, translation: Translation): Json {
  const pieces = splitTemplate(template).map((piece): Resolved => {
    if (typeof piece !== "string") return resolve(piece, context, translation);
    if (piece.includes("${"))
      translation.problems.warn(
        "InvalidConfig",
        "A placeholder here is not closed, so it stays as text. Write ${key} or ${key(arguments)}.",
        context.path,
      );
    return { value: piece, isCatSafe: true };
  });
  if (pieces.length <= 1) return traced(translation.origins, context.path, pieces[0]?.value ?? "");

  const parts: Json[] = [];
  for (const { value, isCatSafe } of pieces) {
    const last = parts.at(-1);
    if (typeof value === "object") parts.push(isCatSafe ? value : { "str.from": [value] });
    else if (typeof last === "string") parts[parts.length - 1] = last + String(value);
    else parts.push(String(value));
  }
  if (parts.length === 1 && typeof parts[0] === "string") return parts[0];
  return traced(translation.origins, context.path, { cat: parts });
}
