import { describe, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { OperationDetails } from "../../frontends/json-schema/openapi/details.js";
import { HttpRefusal } from "../answer.js";
import type { MockRequest } from "../request.js";
import type { ApiRecord } from "./collection.js";
import { conformObject } from "./conform.js";
import { enclose, recordIn } from "./envelopes.js";
import { nounOf, snakeCased } from "./names.js";
import { nounAt, type PathNode } from "./paths.js";
import type { ApiRecords } from "./records.js";
import { linksToPath } from "./references.js";
import type { ApiResource } from "./resources.js";
import type { ApiOutcome } from "./responses.js";
import { membersShowing, type PathScope } from "./scope.js";

/** A valid request to an operation. */
export interface ApiCall {
  readonly method: string;
  readonly node: PathNode;
  readonly details: OperationDetails;
  readonly request: MockRequest;
  readonly scope: PathScope;
  readonly body: Json | undefined;
  readonly records: ApiRecords;
}

export type ApiAction = (call: ApiCall) => ApiOutcome;

export const deletedRecord = ({ name }: PathNode, key: string): HttpRefusal =>
  new HttpRefusal(404, `The record${key && ` ${describe(key)}`} of ${quoteName(name)} was deleted.`);

/** The members that a request gives a record, out of an envelope such as `{"article": {…}}`. */
export function sentMembers({ body, node }: ApiCall, { shape }: Pick<ApiResource, "shape">): JsonObject {
  if (!isObject(body)) return {};
  const names = Object.keys(body).filter((name) => isObject(body[name]) && !shape?.members.has(name));
  const wrapper = names.find(
    (name) => name === "data" || nounOf(name) === nounAt(node) || Object.keys(body).length === 1,
  );
  const sent = Object.entries(wrapper === undefined ? body : (body[wrapper] as JsonObject));
  // A request may write `To` for the record's `to`.
  const byStyle = new Map([...(shape?.members.keys() ?? [])].map((name) => [snakeCased(name), name]));
  const nameInRecord = (name: string): string =>
    shape?.members.has(name) ? name : (byStyle.get(snakeCased(name)) ?? name);
  return Object.fromEntries(sent.map(([name, value]) => [nameInRecord(name), value]));
}

/** What the path says of a record, beyond its key. */
export function membersFromPath({ scope, records }: ApiCall, resource: ApiResource): JsonObject {
  const { shape, key } = resource;
  return shape ? { ...membersShowing(scope, shape, key), ...linksToPath(resource, scope, 0, records) } : {};
}

/** An answer whose body is a record, in the response's own shape and envelope. */
export function showing(call: ApiCall, record: ApiRecord, resource: ApiResource, added: JsonObject = {}): ApiOutcome {
  const { records } = call;
  const filler = { draw: records.catalog.draw, index: record.index };
  return {
    index: record.index,
    bodyFor(body) {
      const { keys, shape } = recordIn(body, nounAt(resource.node));
      const view = records.view(shape, record, resource);
      const value = isObject(view) && Object.keys(added).length > 0 ? conformObject(shape, added, view, filler) : view;
      const whole = enclose(body, keys, value, filler);
      return keys.length === 0 || body.isMemberwise || body.accepts(whole) ? whole : filler.draw(body, filler.index);
    },
  };
}
