// Which of a document's paths hold records, and of what kind.
import { FakelogicError } from "../../../operators/errors.js";
import type { ApiEndpoint } from "../../frontends/json-schema/openapi/api.js";
import type { ApiResponse, OperationDetails } from "../../frontends/json-schema/openapi/details.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import type { ShapeDraw } from "./draws.js";
import { type Enclosed, isPaged, listIn, recordIn } from "./envelopes.js";
import { lastWordsOf, memberCalled } from "./names.js";
import { nounAt, parameterNames, type PathNode } from "./paths.js";
import { NAMING_MEMBERS } from "./scope.js";

/** A kind of record: that of a collection, or the only one at its path. */
export interface ApiResource {
  readonly node: PathNode;
  readonly isSingle: boolean;
  /** Absent if no operation shows a record. */
  readonly shape: ApiShape | undefined;
  /** The member that a path names a record by, and what the path's parameter takes. */
  readonly key: string | undefined;
  readonly parameter: ApiShape | undefined;
  readonly parameterName?: string;
}

/** The first success; or else a redirection, the default, or whatever there is. */
export function usualResponse({ responses }: OperationDetails): ApiResponse | undefined {
  return [/^2/, /^3/, /^default$/, /^/].map((kind) => responses.find(({ key }) => kind.test(key))).find(Boolean);
}

/** What is wrong with one operation must not spoil the others. */
function ifSound<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FakelogicError) return undefined;
    throw error;
  }
}

export function bodyShapeOf(endpoint: ApiEndpoint | undefined): ApiShape | undefined {
  return ifSound(() => {
    const content = endpoint && usualResponse(endpoint.details())?.content;
    return content?.isJson ? content.shape() : undefined;
  });
}

/** The records that a GET of this path lists, if it does. */
export function listAt(node: PathNode): Enclosed | undefined {
  const body = bodyShapeOf(node.endpoints.get("GET"));
  if (!body || (node.isParameter && !body.element && !isPaged(body))) return undefined;
  return listIn(body, nounAt(node), node.item !== undefined || node.name.endsWith("s"));
}

function recordShapeAt(node: PathNode | undefined, method: string): ApiShape | undefined {
  const body = bodyShapeOf(node?.endpoints.get(method));
  return node && body && recordIn(body, nounAt(node)).shape;
}

/** `pool_name` names `pool_name`, or else `name`. Any other names `id`, unless it is text and that a number. */
function keyAmong(members: ReadonlyMap<string, ApiShape>, name = "id", parameter?: ApiShape): string | undefined {
  const isName =
    !/id$/i.test(name) && parameter?.allows("integer") === false && members.get("id")?.allows("string") === false;
  const wanted = [...lastWordsOf(name), ...(isName ? NAMING_MEMBERS : []), "id", "gid", "sid", "uuid"];
  const names = wanted.map((each) => memberCalled(each, members));
  return names.find(
    (name) => name !== undefined && members.get(name)?.members.size === 0 && !members.get(name)?.element,
  );
}

export function describeCollection(node: PathNode, draw: ShapeDraw): ApiResource {
  const item = node.item && !listAt(node.item) ? node.item : undefined;
  const candidates = [
    () => recordShapeAt(item, "GET"),
    () => listAt(node)?.shape,
    () => (node.isParameter ? undefined : recordShapeAt(node, "POST")),
    ...["PUT", "PATCH"].map((method) => () => recordShapeAt(item, method)),
  ];
  const canBeDrawn = (shape: ApiShape | undefined): boolean =>
    shape !== undefined && shape.members.size > 0 && ifSound(() => draw(shape, 0)) !== undefined;
  const shape = candidates.find((candidate) => canBeDrawn(candidate()))?.();
  const endpoint = item?.endpoints.get("GET") ?? [...(item?.endpoints.values() ?? [])].at(0);
  const name = endpoint && parameterNames(endpoint).at(-1);
  const parameter = ifSound(() =>
    endpoint
      ?.details()
      .parameters.find((each) => each.name === name && each.in === "path")
      ?.shape(),
  );
  return {
    node,
    isSingle: false,
    shape,
    key: shape && keyAmong(shape.members, name, parameter),
    parameter,
    parameterName: name,
  };
}

export function describeSingle(node: PathNode): ApiResource {
  return { node, isSingle: true, shape: recordShapeAt(node, "GET"), key: undefined, parameter: undefined };
}
