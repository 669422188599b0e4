import { FakelogicError } from "../errors.js";
import { describe } from "../value/describe.js";
import { isObject, type Json, type JsonObject } from "../value/json.js";

/** A document, or a schema within it that has an `$id`. */
export interface ValidatorResource {
  readonly root: Json;
  readonly uri: string;
  /** 4, 7, 2019 or 2020. Draft 6 is read as 7. */
  readonly draft: number;
  readonly anchors: Map<string, JsonObject>;
  readonly subschemas: Map<Json, Subschema>;
  /** All the resources of its document, by URI and by root. */
  readonly siblings: Map<Json, ValidatorResource>;
}

export interface Subschema {
  readonly schema: Json;
  readonly resource: ValidatorResource;
}

/** Relative names need a base. Nothing is ever fetched. */
const BASE = "schema:/";
const HOLDS_DATA = new Set(["const", "enum", "default", "example", "examples"]);
const HOLDS_NAMES = /^(properties|patternProperties|dependentSchemas|dependencies|definitions|\$defs)$/;

const absolute = (uri: string, base: string): string => (URL.canParse(uri, base) ? new URL(uri, base).href : uri);

function draftOf({ $schema }: JsonObject, inherited: number): number {
  if (typeof $schema !== "string") return inherited;
  if (/draft-0[0-4]/.test($schema)) return 4;
  return /draft-0/.test($schema) ? 7 : $schema.includes("2019-09") ? 2019 : 2020;
}

function indexDocument(document: Json, name: string): ValidatorResource {
  const siblings = new Map<Json, ValidatorResource>();

  function add(root: Json, uri: string, draft: number): ValidatorResource {
    const resource = { root, uri, draft, anchors: new Map(), subschemas: new Map(), siblings };
    siblings.set(root, resource).set(uri, resource);
    return resource;
  }

  function walk(value: Json, outer: ValidatorResource): void {
    if (Array.isArray(value)) return value.forEach((item) => walk(item, outer));
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    const draft = draftOf(value, outer.draft);
    const id = draft === 4 ? value.id : value.$id;
    const [address, fragment] = typeof id === "string" ? id.split("#") : [];
    const resource = address ? add(value, absolute(address, outer.uri), draft) : outer;
    for (const anchor of [fragment, value.$anchor, value.$dynamicAnchor])
      if (typeof anchor === "string") resource.anchors.set(anchor, value);
    for (const [key, member] of Object.entries(value)) {
      if (!HOLDS_DATA.has(key))
        walk(HOLDS_NAMES.test(key) && isObject(member) ? Object.values(member) : member, resource);
    }
  }

  const seen = new Set<JsonObject>();
  walk(document, add(document, absolute(name, BASE), isObject(document) ? draftOf(document, 2020) : 2020));
  return siblings.get(document) as ValidatorResource;
}

/** The one `Subschema` for a value that stands in a resource. */
export function subschemaOf(schema: Json, outer: ValidatorResource): Subschema {
  const resource = (isObject(schema) && outer.siblings.get(schema)) || outer;
  if (!resource.subschemas.has(schema)) resource.subschemas.set(schema, { schema, resource });
  return resource.subschemas.get(schema) as Subschema;
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function follow(resource: ValidatorResource, fragment: string): Subschema | undefined {
  if (/^[^/]/.test(fragment)) {
    const anchored = resource.anchors.get(fragment);
    return anchored && subschemaOf(anchored, resource);
  }
  let found = subschemaOf(resource.root, resource);
  for (const segment of fragment.split("/").slice(1)) {
    const key = decoded(segment).replaceAll("~1", "/").replaceAll("~0", "~");
    const { schema } = found;
    if (typeof schema !== "object" || schema === null || !Object.hasOwn(schema, key)) return undefined;
    found = subschemaOf((schema as JsonObject)[key], found.resource);
  }
  return found;
}

export interface ValidatorDocuments {
  open(schema: Json): Subschema;
  resolve(reference: string, from: ValidatorResource): Subschema;
}

export function createDocuments(references: JsonObject): ValidatorDocuments {
  const indexed = new WeakMap<object, ValidatorResource>();

  function resourceOf(document: Json, name: string): ValidatorResource {
    if (!isObject(document)) return indexDocument(document, name);
    if (!indexed.has(document)) indexed.set(document, indexDocument(document, name));
    return indexed.get(document) as ValidatorResource;
  }

  function find(address: string, from: ValidatorResource): ValidatorResource | undefined {
    const uri = absolute(address, from.uri);
    const named = (name: string): ValidatorResource | undefined =>
      Object.hasOwn(references, name) ? resourceOf(references[name], name) : undefined;
    const found = from.siblings.get(uri) ?? named(uri) ?? named(uri.replace(BASE, "")) ?? named(address);
    if (found) return found;
    for (const name of Object.keys(references)) {
      const within = named(name)?.siblings.get(uri);
      if (within) return within;
    }
    return undefined;
  }

  return {
    open: (schema) => subschemaOf(schema, resourceOf(schema, "")),
    resolve(reference, from) {
      const [address, fragment = ""] = reference.split("#");
      const resource = address === "" ? from : find(address, from);
      const target = resource && follow(resource, fragment);
      if (target) return target;
      const advice = resource ? "Correct it." : `Add ${describe(address)} to \`metadata.references\`.`;
      throw new FakelogicError("InvalidConfig", `The \`$ref\` ${describe(reference)} leads nowhere. ${advice}`);
    },
  };
}
