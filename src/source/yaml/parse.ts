import type { Alias, ParsedNode, Scalar, YAMLMap } from "yaml";
import { FakelogicError } from "../../../operators/errors.js";
import { limitExceeded, type Limits } from "../../../operators/limits.js";
import { getPart } from "../../../operators/parts/registry.js";
import { quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject, narrowInteger } from "../../../operators/value/json.js";
import { addMember, duplicateKeyWarning, keysAsWritten, MOST_DIGITS } from "../parse.js";
import { childPointer, pointerSegments } from "../pointer.js";
import type { Positions } from "../positions.js";
import type { Location, Problems } from "../problems.js";
import { composeYaml } from "./compose.js";

/** What an alias adds to the source's size for each value that it repeats, besides its text. */
const BYTES_PER_VALUE = 8;

/** Only a part of a collection of schemas is used, so a number that JSON lacks need not matter there. */
function holdsSchemas(root: ParsedNode): boolean {
  const has = (key: string): boolean => getPart("yaml").isMap(root) && root.has(key);
  return ["openapi", "swagger", "components", "$defs", "definitions"].some(has) && !["schema", "$format"].some(has);
}

/** The JSON value of a YAML text. From here on, `problems` can give lines and columns in it. */
export function parseYaml(text: string, positions: Positions, limits: Limits, problems: Problems): Json {
  const { isAlias, isMap, isScalar } = getPart("yaml");
  /** An anchor has no value yet while its own node is being read. */
  const anchors = new Map<string, { value?: Json }>();
  /** Where the members of each object and array are written. */
  const offsets = new Map<Json, Map<string, number>>();
  const segments: (string | number)[] = [];
  let size = text.length;

  const here = (offset: number): Location => positions.atOffset(offset, segments.reduce<string>(childPointer, ""));
  const refusal = (message: string, offset: number): FakelogicError =>
    new FakelogicError("ConfigParse", message, here(offset));

  function checkDepth(depth: number, offset: number): void {
    if (depth >= limits.depth) problems.error("LimitExceeded", limitExceeded("depth", limits).message, here(offset));
  }

  function charge(characters: number, offset: number): void {
    if ((size += BYTES_PER_VALUE + characters) <= limits.sourceBytes) return;
    const { message } = limitExceeded("sourceBytes", limits);
    problems.error("LimitExceeded", `Aliases count as what they repeat. ${message}`, here(offset));
  }

  function copy(value: Json, depth: number, offset: number): Json {
    charge(typeof value === "string" || typeof value === "bigint" ? String(value).length : 0, offset);
    if (typeof value !== "object" || value === null) return value;
    checkDepth(depth, offset);
    const twin = Array.isArray(value) ? value.map((item) => copy(item, depth + 1, offset)) : {};
    for (const key of isObject(value) ? keysAsWritten(value) : []) {
      charge(key.length, offset);
      addMember(twin as JsonObject, key, copy((value as JsonObject)[key], depth + 1, offset));
    }
    offsets.set(twin, offsets.get(value) as Map<string, number>);
    return twin;
  }

  function readAlias({ source, range: [offset] }: Alias.Parsed): Json {
    const anchor = anchors.get(source);
    if (anchor?.value !== undefined) return copy(anchor.value, segments.length, offset);
    const problem = anchor
      ? "stands inside its own anchor, which JSON cannot hold. Remove it."
      : "has no anchor before it. Add one, or put the text in quotes.";
    throw refusal(`The alias ${quoteName(`*${source}`)} ${problem}`, offset);
  }

  function readScalar({ value, source, range: [offset] }: Scalar.Parsed): Json {
    if (typeof value === "bigint" && source.length <= MOST_DIGITS) return narrowInteger(value);
    if (typeof value !== "bigint" && (typeof value !== "number" || Number.isFinite(value))) return value as Json;
    if (typeof value === "number" && keepsAsText) return source;
    throw refusal("JSON cannot hold this number. Write a finite one, or put it in quotes.", offset);
  }

  /** A key is its text as written, so that 200 and 1.0 stay what they look like. */
  function readKey(key: ParsedNode): string {
    if (isScalar(key) && key.anchor === undefined) return key.source;
    const value = readNode(key);
    if (typeof value !== "object") return isScalar(key) ? key.source : String(value);
    throw refusal("A key must be text. Put this one in quotes.", key.range[0]);
  }

  function merge(object: JsonObject, places: Map<string, number>, merged: Json, offset: number): void {
    for (const other of Array.isArray(merged) ? merged : [merged]) {
      if (!isObject(other))
        throw refusal("`<<` merges a mapping, or a list of them. Put it in quotes to use it as a key.", offset);
      for (const key of keysAsWritten(other)) {
        charge(0, offset);
        if (Object.hasOwn(object, key)) continue;
        addMember(object, key, other[key]);
        places.set(key, offsets.get(other)?.get(key) ?? offset);
      }
    }
  }

  function readMap({ items }: YAMLMap.Parsed, places: Map<string, number>): JsonObject {
    const object: JsonObject = {};
    const written = new Set<string>();
    for (const { key, value } of items) {
      const [offset] = (value ?? key).range;
      const name = readKey(key);
      if (name === "<<" && isScalar(key) && key.type === "PLAIN") {
        merge(object, places, readNode(value), offset);
        continue;
      }
      segments.push(name);
      if (written.has(name) && problems.wantsWarnings)
        problems.warn("ConfigParse", duplicateKeyWarning(name), here(key.range[0]));
      written.add(name);
      addMember(object, name, readNode(value));
      places.set(name, offset);
      segments.pop();
    }
    return object;
  }

  function readItem(item: ParsedNode, index: number, places: Map<string, number>): Json {
    places.set(String(index), item.range[0]);
    segments.push(index);
    const value = readNode(item);
    segments.pop();
    return value;
  }

  function readNode(node: ParsedNode | null): Json {
    if (node === null) return null;
    if (isAlias(node)) return readAlias(node);
    const anchor: { value?: Json } = {};
    if (node.anchor !== undefined) anchors.set(node.anchor, anchor);
    if (isScalar(node)) return (anchor.value = readScalar(node));
    const places = new Map<string, number>();
    checkDepth(segments.length, node.range?.[0] ?? 0);
    anchor.value = isMap(node) ? readMap(node, places) : node.items.map((item, at) => readItem(item, at, places));
    offsets.set(anchor.value, places);
    return anchor.value;
  }

  const root = composeYaml(text, positions, limits, problems);
  const keepsAsText = holdsSchemas(root);
  const [start] = root.range;
  const document = readNode(root);
  problems.locate = (path) => {
    let [value, offset] = [document, start];
    for (const segment of pointerSegments(path)) {
      const found = offsets.get(value)?.get(segment);
      if (found === undefined) break;
      [value, offset] = [(value as JsonObject)[segment], found];
    }
    return positions.atOffset(offset, path);
  };
  return document;
}
