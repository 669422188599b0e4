// The parameters of a path, and the members in which they show.
import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { readAs } from "./conform.js";
import { memberCalled, nounOf } from "./names.js";
import type { PathNode } from "./paths.js";

export interface PathValue {
  readonly name: string;
  readonly text: string;
  /** The path that it picks a record of, if it is a whole segment. */
  readonly collection: PathNode | undefined;
}

export type PathScope = readonly PathValue[];

export function scopeOf(node: PathNode, params: ReadonlyMap<string, string>): PathScope {
  const collections: (PathNode | undefined)[] = [];
  for (let at: PathNode | undefined = node; at; at = at.parent)
    if (at.isParameter) collections[at.parameters - 1] = at.parent;
  return [...params].map(([name, text], at) => ({ name, text, collection: collections[at] }));
}

/** What a path may name a record by, besides its id. */
export const NAMING_MEMBERS = ["slug", "login", "username", "name", "key", "code"];

/** `{owner}` or `{owner_id}` shows in the embedded `owner`. */
function embeddedShowing({ name, text }: PathValue, shape: ApiShape): [string, Json][] {
  const [, subject = name, id] = /^(.+?)[_-]?(id)$/i.exec(name) ?? [];
  const holder = memberCalled(subject, shape.members);
  const members = holder === undefined ? undefined : shape.members.get(holder)?.members;
  const key = (id ? ["id"] : [...NAMING_MEMBERS, "id"]).find((each) => members?.has(each));
  const value = key === undefined ? undefined : readAs(members?.get(key) as ApiShape, text);
  return value === undefined ? [] : [[holder as string, { [key as string]: value }]];
}

/** The `id` of `/users/{id}/posts` shows in `userId`, and else in `id`, unless that is the `key`. */
export function membersShowing(scope: PathScope, shape: ApiShape, key?: string): JsonObject {
  const entries = scope.flatMap((each): [string, Json][] => {
    const { name, text, collection } = each;
    const qualified = [...shape.members.keys()].find(
      (other) => collection && nounOf(other) === nounOf(collection.name) + nounOf(name),
    );
    const shown = qualified ?? memberCalled(name, shape.members);
    const value = shown === undefined || shown === key ? undefined : readAs(shape.members.get(shown) as ApiShape, text);
    return value === undefined ? embeddedShowing(each, shape) : [[shown as string, value]];
  });
  return Object.fromEntries(entries);
}
