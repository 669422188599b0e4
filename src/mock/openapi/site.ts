import type { CheckedOptions } from "../../config/options.js";
import type { Api, ApiEndpoint } from "../../frontends/json-schema/openapi/api.js";
import { HttpRefusal, type MockAnswer, plainRefusal } from "../answer.js";
import type { MockSettings } from "../options.js";
import type { MockRequest } from "../request.js";
import type { WriteRoom } from "../room.js";
import type { MockSite } from "../router.js";
import { actionFor } from "./actions.js";
import { type ApiAction, deletedRecord } from "./call.js";
import { createCatalog } from "./catalog.js";
import { createDraw } from "./draws.js";
import { nodesOf, type PathNode, plainPath } from "./paths.js";
import { preferredResponse } from "./prefer.js";
import { ApiRecords } from "./records.js";
import { usualResponse } from "./resources.js";
import { answerWith, declaredRefusal, errorOutcome, statusOf } from "./responses.js";
import { type PathScope, scopeOf } from "./scope.js";
import { checkRequest } from "./validate.js";

/** For an operation that declares no response. */
const NO_CONTENT = { key: "204", content: undefined, headers: [] };

const MOST_ANSWERS = 500;
const LONGEST_KEPT = 20_000;

function dependsOnAddress({ method, details }: ApiEndpoint, { headers }: MockRequest): boolean {
  return method === "GET" && !headers.has("prefer") && details().parameters.every((each) => each.in !== "header");
}

/** What lies under a deleted record is gone with it. */
function checkParents(node: PathNode, scope: PathScope, records: ApiRecords): void {
  for (const { collection, text } of records.hasWrites ? scope : []) {
    if (!collection || collection.item === node) continue;
    const { resource } = records.catalog.homeOf(collection);
    if (records.collectionOf(resource, scope).isDeleted(text)) throw deletedRecord(collection, text);
  }
}

/** Each operation is prepared when it is first called. */
export function prepareApi(api: Api, options: CheckedOptions, settings: MockSettings): (room: WriteRoom) => MockSite {
  const nodes = nodesOf(api.endpoints);
  const draw = createDraw(options);
  const catalog = createCatalog(nodes.all, draw, settings);
  const actions = new Map<ApiEndpoint, ApiAction>();

  function carryOut(endpoint: ApiEndpoint, node: PathNode, request: MockRequest, records: ApiRecords): MockAnswer {
    const details = endpoint.details();
    const preferred = preferredResponse(details, request);
    if (preferred && (preferred.example !== undefined || preferred.status >= 300))
      return answerWith(
        preferred.response,
        preferred.status,
        errorOutcome(preferred.status, undefined, draw),
        draw,
        preferred.example,
      );
    const body = checkRequest(details, request);
    const scope = scopeOf(node, request.params);
    records.tidy();
    checkParents(node, scope, records);
    const action = actions.get(endpoint) ?? actionFor(endpoint, node, catalog);
    actions.set(endpoint, action);
    const outcome = action({ method: endpoint.method, node, details, request, scope, body, records });
    const response = preferred?.response ?? usualResponse(details) ?? NO_CONTENT;
    return answerWith(response, preferred?.status ?? statusOf(response), outcome, draw);
  }

  return (room) => {
    const records = new ApiRecords(catalog, room);
    const remember = room.cache<MockAnswer>(MOST_ANSWERS, ({ body = "" }) => body.length <= LONGEST_KEPT);
    const routes = [...nodes.byEndpoint].map(([endpoint, node]) => ({
      method: endpoint.method,
      path: plainPath(endpoint.path),
      answer(request: MockRequest): MockAnswer {
        try {
          const work = (): MockAnswer => carryOut(endpoint, node, request, records);
          return dependsOnAddress(endpoint, request) ? remember(request.url.href, work) : work();
        } catch (error) {
          if (error instanceof HttpRefusal) return declaredRefusal(endpoint.details(), error, draw);
          throw error;
        }
      },
    }));
    return { routes, basePaths: api.basePaths, refuse: plainRefusal };
  };
}
