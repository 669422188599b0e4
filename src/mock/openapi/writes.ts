// What POST, PUT, PATCH and DELETE do to a collection.
import { member } from "../../../operators/logic/member.js";
import { describe, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { locationOf, HttpRefusal } from "../answer.js";
import { asPathText } from "../text.js";
import { type ApiCall, deletedRecord, membersFromPath, sentMembers, showing } from "./call.js";
import type { ApiCollection, ApiRecord } from "./collection.js";
import { conformObject, pickMembers } from "./conform.js";
import { applyJsonPatch, isJsonPatch } from "./json-patch.js";
import { keyTest } from "./keys.js";
import { impliedLinks } from "./references.js";
import type { ApiResource } from "./resources.js";
import type { ApiOutcome } from "./responses.js";

const declares = ({ details }: ApiCall, status: number): boolean =>
  details.responses.some(({ key }) => key === String(status));

/** What was sent is kept even where the record's own shape has no place for it, since another shape may. */
function store(call: ApiCall, collection: ApiCollection, key: string, base: ApiRecord, sent: JsonObject): ApiRecord {
  const { resource } = collection;
  const { shape } = resource;
  const known = isObject(base.value) ? base.value : {};
  const identity = pickMembers(known, (name) => name === resource.key);
  const replaced = { ...impliedLinks(resource, sent, call.records), ...membersFromPath(call, resource) };
  const wanted = { ...replaced, ...sent, ...pickMembers(replaced, (name) => Object.hasOwn(sent, name)), ...identity };
  // An embedded record that is another one now takes nothing from the one before.
  const kept = pickMembers(known, (name) => !isObject(member(replaced, name)));
  const filler = { draw: call.records.catalog.draw, index: base.index };
  const valid = shape && shape.members.size > 0 ? conformObject(shape, wanted, kept, filler) : { ...kept, ...wanted };
  const others = pickMembers({ ...kept, ...wanted }, (name) => !shape?.members.has(name));
  return collection.write(key, isObject(valid) ? { ...valid, ...others } : valid);
}

export function sentKey(call: ApiCall, resource: ApiResource): string | undefined {
  const key =
    resource.key === undefined ? undefined : (member(sentMembers(call, resource), resource.key) as Json | undefined);
  return keyTest(resource)(key) ? asPathText(key) : undefined;
}

/** A new record's slug is its title's, if that is free. */
function slugFor(sent: JsonObject, collection: ApiCollection): string | undefined {
  const title = /slug$/i.test(collection.resource.key ?? "")
    ? (member(sent, "title") ?? member(sent, "name"))
    : undefined;
  const slug =
    typeof title === "string"
      ? title
          .slice(0, 200)
          .toLowerCase()
          .match(/[a-z\d]+/g)
          ?.join("-")
      : undefined;
  return keyTest(collection.resource)(slug) && collection.placeOf(slug as string) === undefined
    ? (slug as string)
    : undefined;
}

export function createRecord(call: ApiCall, collection: ApiCollection): ApiOutcome {
  const { resource } = collection;
  const sent = sentMembers(call, resource);
  const given = sentKey(call, resource);
  if (given !== undefined && collection.placeOf(given) !== undefined && declares(call, 409))
    throw new HttpRefusal(409, `${quoteName(resource.node.name)} has the record ${describe(given)} already.`);
  const key = given ?? slugFor(sent, collection) ?? collection.newKey();
  const record = store(call, collection, key, collection.unwritten(key), sent);
  const location = call.node.item && locationOf(call.request.url, key);
  return { ...showing(call, record, resource), headers: location ? { location } : {} };
}

/** A PUT that requires no member is how some APIs change a part of a record. */
function replacesRecord({ method, details }: ApiCall): boolean {
  const shape = details.bodies.at(0)?.shape();
  const inner = shape?.members.size === 1 ? [...shape.members.values()][0] : undefined;
  const record = inner && inner.members.size > 0 ? inner : shape;
  return method === "PUT" && (record?.required.size ?? 1) > 0;
}

export function changeRecord(call: ApiCall, collection: ApiCollection, key: string): ApiOutcome {
  const { resource } = collection;
  const present = collection.find(key);
  const mayCreate = call.method !== "PATCH" && (resource.isSingle || declares(call, 201));
  if (!present && !mayCreate) throw deletedRecord(resource.node, key);
  const base = present && !replacesRecord(call) ? present : collection.unwritten(key);
  if (!isJsonPatch(call.body))
    return showing(call, store(call, collection, key, base, sentMembers(call, resource)), resource);
  const patched = pickMembers(applyJsonPatch((present ?? base).value, call.body), () => true);
  const rest = { ...base, value: pickMembers(base.value, (name) => name === resource.key) };
  return showing(call, store(call, collection, key, rest, patched), resource);
}

export function deleteRecord(call: ApiCall, collection: ApiCollection, key: string): ApiOutcome {
  const record = collection.find(key);
  if (!record) throw deletedRecord(collection.resource.node, key);
  collection.remove(key);
  return showing(call, record, collection.resource);
}
