import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import type { SourceFormat } from "../config/source-options.js";
import { isJgd } from "./jgd/translate.js";

const TYPE_NAME = /^(object|array|string|integer|number|boolean|null)$/;
const MAPS = ["properties", "patternProperties", "$defs"];
const LISTS = ["allOf", "anyOf", "oneOf", "enum", "prefixItems", "required"];

function declaresSchema({ $schema, openapi, swagger }: JsonObject): boolean {
  return (openapi ?? swagger) !== undefined || (typeof $schema === "string" && $schema.includes("json-schema.org"));
}

function hasKeywords(document: JsonObject): boolean {
  // A template that lacks its `schema` may have a field called `type` or `properties`.
  const isTemplate = Object.entries(document).some(
    ([key, member]) => ![...MAPS, "definitions"].includes(key) && isObject(member) && "fake" in member,
  );
  if (isTemplate) return false;
  const hasType = [document.type].flat().some((type) => typeof type === "string" && TYPE_NAME.test(type));
  const hasMap = MAPS.some((key) => isObject(document[key]));
  const hasList = LISTS.some((key) => Array.isArray(document[key]));
  return hasType || hasMap || hasList || typeof document.$ref === "string" || "const" in document;
}

/** Every config has `schema` and every JGD definition `$format`, so neither is ever taken for a JSON Schema. */
export function detectFormat(document: Json, hasChoice: boolean): SourceFormat {
  if (!isObject(document) || "schema" in document) return "config";
  if (!("$format" in document) && (hasChoice || declaresSchema(document) || hasKeywords(document)))
    return "json-schema";
  return isJgd(document) ? "jgd" : "config";
}
