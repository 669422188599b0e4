import type { Documents } from "../reading/documents.js";
import type { DocumentPlace } from "../reading/places.js";

const METHODS = new Set(["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"]);

export interface ApiOperation {
  /** The method in capitals, and the path: `GET /pets/{id}`. */
  readonly route: string;
  readonly id: string | undefined;
  readonly place: DocumentPlace;
}

/** A path item, a response, a request body, a parameter or an example may be a reference to one. */
export function dereference(start: DocumentPlace, documents: Documents): DocumentPlace | undefined {
  const seen = new Set<DocumentPlace>();
  let place: DocumentPlace | undefined = start;
  for (let reference = place.child("$ref"); reference; reference = place?.child("$ref")) {
    if (seen.has(reference)) return documents.fail(reference, "This reference leads only back to itself.");
    seen.add(reference);
    place = documents.follow(reference);
  }
  return place;
}

export function pathItems(source: DocumentPlace): DocumentPlace[] {
  return (source.child("paths")?.members() ?? []).filter(({ key }) => !key.startsWith("x-"));
}

/** Lazily, since a path item may lie in a document that is not needed. Without `documents`, no reference is followed. */
export function* operationsOf(items: readonly DocumentPlace[], documents?: Documents): Generator<ApiOperation> {
  for (const item of items) {
    const target = documents && item.child("$ref") && dereference(item, documents);
    for (const place of [...item.members(), ...(target?.members() ?? [])]) {
      if (!METHODS.has(place.key)) continue;
      const id = place.child("operationId")?.value;
      yield { route: `${place.key.toUpperCase()} ${item.key}`, id: typeof id === "string" ? id : undefined, place };
    }
  }
}

/** By its method and path, or by its `operationId`. */
export function findOperation(name: string, documents: Documents): ApiOperation | undefined {
  const items = pathItems(documents.source);
  const [, method, path] = /^(\w+)\s+(\/.*)$/.exec(name.trim()) ?? [];
  const route = method && `${method.toUpperCase()} ${path}`;
  const likely = items.filter(({ key }) => key === path);
  for (const operation of operationsOf([...likely, ...items], documents)) {
    if (operation.route === route || operation.id === name) return operation;
  }
  return undefined;
}
