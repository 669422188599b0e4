// What an operation does, by its method and its place among the paths.
import { isObject } from "../../../operators/value/json.js";
import type { ApiEndpoint } from "../../frontends/json-schema/openapi/api.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { type ApiAction, type ApiCall, deletedRecord, membersFromPath, sentMembers, showing } from "./call.js";
import type { ApiCatalog } from "./catalog.js";
import type { ApiCollection } from "./collection.js";
import { conformObject } from "./conform.js";
import { indexFor } from "./draws.js";
import { areAlike, enclose, recordIn } from "./envelopes.js";
import { listAction } from "./lists.js";
import { nounAt, type PathNode } from "./paths.js";
import { type ApiResource, bodyShapeOf, listAt } from "./resources.js";
import type { ApiOutcome } from "./responses.js";
import { membersShowing } from "./scope.js";
import { changeRecord, createRecord, deleteRecord, sentKey } from "./writes.js";

function showRecord(call: ApiCall, collection: ApiCollection, key: string): ApiOutcome {
  const { resource } = collection;
  const record = collection.find(key);
  if (!record) throw deletedRecord(resource.node, key);
  // A record of `/posts` under `/users/7/posts` is not generated for that path.
  const isBorrowed = resource.node.parameters < call.scope.length - 1;
  return showing(
    call,
    record,
    resource,
    isBorrowed ? membersFromPath({ ...call, scope: call.scope.slice(0, -1) }, resource) : {},
  );
}

function onRecord(call: ApiCall, resource: ApiResource, key: string): ApiOutcome {
  const collection = call.records.collectionOf(resource, call.scope);
  const outer = resource.isSingle
    ? call
    : { ...call, scope: call.scope.slice(0, call.node.parameters - Number(call.node.isParameter)) };
  if (call.method === "GET") return showRecord(call, collection, key);
  return call.method === "DELETE" ? deleteRecord(outer, collection, key) : changeRecord(outer, collection, key);
}

/** The record that the path's last parameter names, if the response is of its kind, as after `POST /articles/{slug}/like`. */
function subjectOf({ scope, records }: ApiCall, shape: ApiShape): [ApiCollection, string] | undefined {
  const { collection: node, text } = scope.at(-1) ?? {};
  const resource = node && records.catalog.homeOf(node).resource;
  const isAlike =
    resource?.shape && resource.key !== undefined && shape.members.has(resource.key) && areAlike(resource.shape, shape);
  return isAlike ? [records.collectionOf(resource, scope), text as string] : undefined;
}

/** An operation that stores nothing. Its answer shows the path's parameters, and what was sent. */
const echo: ApiAction = (call) => {
  const { scope, node, records } = call;
  const index = scope.length === 0 ? 0 : indexFor(JSON.stringify(scope.map(({ text }) => text)));
  const filler = { draw: records.catalog.draw, index };
  return {
    index,
    bodyFor(body) {
      const { keys, shape } = recordIn(body, nounAt(node));
      const [collection, key] = subjectOf(call, shape) ?? [];
      const subject = collection?.find(key as string);
      const drawn =
        collection && subject ? records.view(shape, subject, collection.resource) : filler.draw(shape, index);
      if (!isObject(drawn)) return filler.draw(body, index);
      const wanted = { ...sentMembers(call, { shape }), ...membersShowing(scope, shape) };
      const whole = enclose(body, keys, conformObject(shape, wanted, drawn, filler), filler);
      return body.isMemberwise || body.accepts(whole) ? whole : filler.draw(body, index);
    },
  };
};

/** Whether a POST to a collection adds a record, and does not do something else to all of them. */
function addsRecord(endpoint: ApiEndpoint, node: PathNode, { shape, key }: ApiResource): boolean {
  const body = bodyShapeOf(endpoint);
  const answered = body && recordIn(body, nounAt(node)).shape;
  if (!shape || !answered || answered.members.size === 0) return shape !== undefined && !body?.element;
  return answered.members.has(key ?? "id") || areAlike(answered, shape);
}

export function actionFor(endpoint: ApiEndpoint, node: PathNode, catalog: ApiCatalog): ApiAction {
  const { method } = endpoint;
  if (!["GET", "POST", "PUT", "PATCH", "DELETE"].includes(method)) return echo;
  // Paths that differ only in their parameters' names share a node, but not their responses.
  const list = node.endpoints.get("GET") === endpoint || method !== "GET" ? listAt(node) : undefined;
  if (list && method === "GET")
    return catalog.homeOf(node).resource.shape ? listAction(list, bodyShapeOf(endpoint) as ApiShape) : echo;
  if (node.isParameter && node.parent && !list) {
    const { resource } = catalog.homeOf(node.parent);
    return (call) => onRecord(call, resource, call.scope.at(-1)?.text ?? "");
  }
  const home = (list ?? node.item) && catalog.homeOf(node).resource;
  if (home && method === "POST" && addsRecord(endpoint, node, home))
    return (call) =>
      Array.isArray(call.body) ? echo(call) : createRecord(call, call.records.collectionOf(home, call.scope));
  const single = !list && node.endpoints.has("GET") ? catalog.singleAt(node) : undefined;
  if (single && (method !== "POST" || addsRecord(endpoint, node, single))) return (call) => onRecord(call, single, "");
  if (!home || (method !== "PUT" && method !== "PATCH")) return echo;
  // The body may name the record.
  return (call) => {
    const key = sentKey(call, home);
    return key === undefined ? echo(call) : onRecord(call, home, key);
  };
}
