import { isObject, type Json } from "../../../../operators/value/json.js";
import { childPointer } from "../../../source/pointer.js";
import { resolveUri } from "./uris.js";

/** A document, or a schema in it that has an `$id`: what references are relative to. */
export interface Resource {
  readonly root: DocumentPlace;
  readonly uri: string;
  /** Its URI by where the document lies, whatever `$id` that claims. */
  readonly location: string;
  /** 4, 6, 7, 2019 or 2020, where `$schema` says so. */
  readonly draft: number | undefined;
}

export function isOpenApi(document: Json): boolean {
  return isObject(document) && (document.openapi !== undefined || document.swagger !== undefined);
}

function draftOf(dialect: Json | undefined): number | undefined {
  const found = typeof dialect === "string" ? /json-schema\.org\/draft[-/](\d+)/.exec(dialect) : null;
  return found ? Number(found[1]) : undefined;
}

/** A value in a document. There is one object for each place. */
export class DocumentPlace {
  readonly resource: Resource;
  readonly top: DocumentPlace;
  readonly pointer: string;
  /** The name that an `$id` such as `#address` gives it. */
  readonly fragment: string | undefined;
  private children: Map<string, DocumentPlace> | undefined;

  /** The `key` of a whole document is its URI. */
  constructor(
    readonly value: Json,
    readonly key: string,
    readonly parent?: DocumentPlace,
  ) {
    this.top = parent?.top ?? this;
    this.pointer = parent ? childPointer(parent.pointer, key) : "";
    const outer = parent?.resource ?? { root: this, uri: key, location: key, draft: undefined };
    const { $schema, $id, id } = isObject(value) ? value : ({} as Record<string, undefined>);
    const draft = draftOf($schema) ?? outer.draft;
    const hasPlainId = (draft ?? 4) <= 4 && !isOpenApi(this.top.value);
    const given = $id ?? (hasPlainId ? id : undefined);
    const [address, fragment] = typeof given === "string" ? given.split("#") : [];
    const uri = address ? resolveUri(address, outer.uri) : undefined;
    const location = (parent && uri && resolveUri(address, outer.location)) ?? outer.location;
    this.fragment = fragment;
    this.resource = uri || !parent ? { root: this, uri: uri ?? key, location, draft } : outer;
  }

  child(key: string): DocumentPlace | undefined {
    const { value } = this;
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    if (Array.isArray(value) && key === "length") return undefined;
    this.children ??= new Map();
    const child = this.children.get(key) ?? new DocumentPlace((value as Record<string, Json>)[key], key, this);
    this.children.set(key, child);
    return child;
  }

  at(keys: readonly string[]): DocumentPlace | undefined {
    return keys.reduce<DocumentPlace | undefined>((place, key) => place?.child(key), this);
  }

  /** An object's members, or an array's elements. */
  members(): DocumentPlace[] {
    const keys = typeof this.value === "object" && this.value !== null ? Object.keys(this.value) : [];
    return keys.flatMap((key) => this.child(key) ?? []);
  }
}

const DEFINITION_PATHS = [["components", "schemas"], ["$defs"], ["definitions"]];

/** The components or definitions of a document. */
export function definitionsOf(top: DocumentPlace): DocumentPlace[] {
  return DEFINITION_PATHS.flatMap((keys) => top.at(keys)?.members() ?? []);
}

export function findDefinition(top: DocumentPlace, name: string): DocumentPlace | undefined {
  return DEFINITION_PATHS.map((keys) => top.at([...keys, name])).find(Boolean);
}

export const isDefinition = (place: DocumentPlace): boolean => findDefinition(place.top, place.key) === place;
