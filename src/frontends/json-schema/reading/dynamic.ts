import type { Run } from "../../../../operators/run.js";
import type { Documents } from "./documents.js";
import { type DocumentPlace, isOpenApi, type Resource } from "./places.js";

/** The resources on the way by which a schema was first reached, innermost first. */
export interface DynamicScope {
  readonly resource: Resource;
  readonly outer?: DynamicScope;
}

/** A `$dynamicRef` or a `$recursiveRef`, and where it would lead as a `$ref`. */
export interface DynamicReference {
  readonly keyword: DocumentPlace;
  readonly target: DocumentPlace;
}

/** In an OpenAPI document `#` is no schema, so `$recursiveRef` means the nearest schema around it that has the anchor. */
export function enclosingAnchor(keyword: DocumentPlace): DocumentPlace | undefined {
  if (keyword.key !== "$recursiveRef" || keyword.value !== "#" || !isOpenApi(keyword.resource.root.value))
    return undefined;
  let place = keyword.parent;
  while (place && place.child("$recursiveAnchor")?.value !== true) place = place.parent;
  return place;
}

/** Where a dynamic reference leads: to the outermost resource in scope that has its anchor. */
export function dynamicTarget(
  { keyword, target }: DynamicReference,
  scope: DynamicScope,
  documents: Documents,
  run: Run,
): DocumentPlace {
  const isRecursive = keyword.key === "$recursiveRef";
  const anchor = isRecursive ? "$recursiveAnchor" : "$dynamicAnchor";
  const wanted = isRecursive ? true : (keyword.value as string).split("#")[1];
  if (wanted === undefined || target.child(anchor)?.value !== wanted) return target;
  let found = target;
  for (let at: DynamicScope | undefined = scope; at; at = at.outer) {
    run.spendValues(1);
    const candidate = wanted === true ? at.resource.root : documents.anchor(at.resource, wanted);
    if (candidate?.child(anchor)?.value === wanted) found = candidate;
  }
  return found;
}
