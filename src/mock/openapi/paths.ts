// A document's paths as a tree, in which parameters of any name are alike.
import type { ApiEndpoint } from "../../frontends/json-schema/openapi/api.js";
import { segmentsOf, splitSegment } from "../router.js";
import { nounOf } from "./names.js";

export interface PathNode {
  /** With `{}` for each parameter. */
  readonly path: string;
  readonly parent: PathNode | undefined;
  /** The last segment that is no parameter. */
  readonly name: string;
  readonly isParameter: boolean;
  /** How many parameters the path has, up to here. */
  readonly parameters: number;
  readonly endpoints: Map<string, ApiEndpoint>;
  /** The path that has a parameter after this one. */
  item?: PathNode;
}

/** Some documents tell operations on one path apart by a fragment or a query, which no route can hold. */
export const plainPath = (path: string): string => path.replace(/[#?].*/, "");

export const nounAt = (node: PathNode): string => nounOf(node.name);

/** The names of an endpoint's path parameters, in order. */
export function parameterNames({ path }: ApiEndpoint): string[] {
  return splitSegment(plainPath(path)).filter((_, at) => at % 2 === 1);
}

/** The node of each endpoint. Of two with one method and path, the one without a fragment is kept. */
export function nodesOf(endpoints: readonly ApiEndpoint[]): {
  all: PathNode[];
  byEndpoint: Map<ApiEndpoint, PathNode>;
} {
  const nodes = new Map<string, PathNode>();
  const byEndpoint = new Map<ApiEndpoint, PathNode>();

  function below(parent: PathNode | undefined, written: string): PathNode {
    const segment = written.replace(/\.json$/, "").replace(/\{[^{}]*\}/g, "{}");
    const path = parent ? `${parent.path}/${segment}` : "";
    const known = nodes.get(path);
    if (known) return known;
    const isParameter = segment === "{}";
    const name = isParameter ? (parent?.name ?? "") : segment;
    const parameters = (parent?.parameters ?? 0) + segment.split("{}").length - 1;
    const node: PathNode = { path, parent, name, isParameter, parameters, endpoints: new Map() };
    if (parent && isParameter) parent.item = node;
    nodes.set(path, node);
    return node;
  }

  const top = below(undefined, "");
  const isPlain = ({ path }: ApiEndpoint): boolean => path === plainPath(path);
  const routes = new Set<string>();
  for (const endpoint of [...endpoints.filter(isPlain), ...endpoints.filter((each) => !isPlain(each))]) {
    const route = `${endpoint.method} ${plainPath(endpoint.path)}`;
    if (routes.has(route)) continue;
    routes.add(route);
    const node = segmentsOf(plainPath(endpoint.path)).reduce(below, top);
    if (!node.endpoints.has(endpoint.method)) node.endpoints.set(endpoint.method, endpoint);
    byEndpoint.set(endpoint, node);
  }
  return { all: [...nodes.values()], byEndpoint };
}
