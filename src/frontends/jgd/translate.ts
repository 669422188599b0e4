import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { CheckedOptions } from "../../config/options.js";
import { SINGLE_TABLE } from "../../program/tables.js";
import { childPointer, pointerSegments } from "../../source/pointer.js";
import type { Problems } from "../../source/problems.js";
import { validate } from "../../source/validate.js";
import { innermostOrigin, type Origins, traced, valuesAlong } from "../origins.js";
import type { FieldContext, Translation } from "./context.js";
import { objectOf, translateEntity } from "./fields.js";

/** The config's metadata, and the keys of the definition that it comes from. */
const METADATA_KEYS: Readonly<Record<string, string>> = { version: "version", seed: "seed", locale: "defaultLocale" };

export function isJgd(document: Json): boolean {
  return (
    isObject(document) && !("schema" in document) && ["$format", "root", "entities"].some((key) => key in document)
  );
}

/** The place in the definition that a place in its translation comes from. */
function pointerInDefinition(path: string, config: Config, origins: Origins): string {
  const segments = pointerSegments(path);
  if (segments[0] === "metadata") return childPointer("", METADATA_KEYS[segments[1]]);
  const values = valuesAlong(path, config);
  const origin = innermostOrigin(values, origins) ?? "";
  // A name in `uniqueBy` is no object, and so has no origin of its own.
  const [list, name] = values.slice(-2);
  const isInUniqueBy = Array.isArray(list) && /\/(uniqueBy|unique_by)$/.test(origins.get(list) ?? "");
  return isInUniqueBy && typeof name === "string" ? childPointer(origin, segments[segments.length - 1]) : origin;
}

function topContext(name: string, path: string): FieldContext {
  return { path, entityName: name, fieldName: name, levels: [] };
}

function translateSchema({ root = null, entities }: JsonObject, translation: Translation): Json {
  if (root !== null) return translateEntity(root, topContext(SINGLE_TABLE, "/root"), translation, "record");
  if (!isObject(entities)) return null;
  const translateMember = (name: string): Json =>
    translateEntity(entities[name], topContext(name, childPointer("/entities", name)), translation);
  return traced(translation.origins, "/entities", objectOf(entities, translateMember, translation));
}

/** The config for a definition. From here on, `problems` turns places in that config into places in the definition. */
export function translateDefinition(document: Json, options: CheckedOptions, problems: Problems): Config {
  const isValid = validate("jgd", document, "", problems);
  const definition = isObject(document) ? document : {};
  const pathStart = isObject(definition.root) ? definition.root.fields : definition.entities;
  const translation: Translation = {
    options,
    problems,
    pathStart: isObject(pathStart) ? pathStart : {},
    origins: new WeakMap(),
  };
  const given = Object.entries(METADATA_KEYS).filter(([, key]) => isValid && (definition[key] ?? null) !== null);
  const metadata = Object.fromEntries(given.map(([name, key]) => [name, definition[key]]));
  const config: Config = { metadata, schema: translateSchema(definition, translation) };
  const locateInDefinition = problems.locate;
  problems.locate = (path) => locateInDefinition(pointerInDefinition(path, config, translation.origins));
  return config;
}
