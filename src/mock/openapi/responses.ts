// An operation's declared responses, as answers.
import { FakelogicError } from "../../../operators/errors.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { responseFor } from "../../frontends/json-schema/openapi/bodies.js";
import type { ApiResponse, OperationDetails } from "../../frontends/json-schema/openapi/details.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { type HttpRefusal, JSON_TYPE, type MockAnswer, plainRefusal, printable, withCause } from "../answer.js";
import { asPathText } from "../text.js";
import { conformObject, type Filler } from "./conform.js";
import { concreteType, smallBody } from "./media.js";
import { snakeCased } from "./names.js";

/** What an operation has worked out for its answer. */
export interface ApiOutcome {
  /** For a JSON response that has a schema. Without it, the body is generated. */
  readonly bodyFor?: (shape: ApiShape) => Json;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  /** Of the values that are generated. */
  readonly index: number;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** These tell how the bytes travel, which is the server's business. */
const TRANSPORT_HEADER =
  /^(content-(type|length|encoding)|transfer-encoding|connection|keep-alive|upgrade|trailer|access-control-.*)$/;
const BODILESS = [204, 205, 304];
const STATUS_TITLES: Readonly<Record<number, string | undefined>> = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  409: "Conflict",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
  503: "Service Unavailable",
};
const MESSAGE = /^(message|detail|error|error_description|error_message|msg|reason)$/;
const STATUS = /^(status|code|(http_)?status_code|http_status)$/;

export function statusOf({ key }: ApiResponse): number {
  const status = Number(key.replace(/XX$/i, "00"));
  return status >= 200 && status <= 599 ? status : 200;
}

function declaredHeaders(
  { headers }: ApiResponse,
  given: ApiOutcome["headers"] = {},
  { draw, index }: Filler,
): Record<string, string> {
  const answer: Record<string, string> = {};
  for (const { name, shape } of headers) {
    const lower = name.toLowerCase();
    if (!HEADER_NAME.test(name) || TRANSPORT_HEADER.test(lower) || Object.hasOwn(given, lower)) continue;
    const schema = shape();
    answer[lower] = printable(asPathText(schema ? draw(schema, index) : "mock"));
  }
  for (const [name, value] of Object.entries(given)) if (value !== undefined) answer[name] = value;
  return answer;
}

/** With an `example`, that is the body. */
export function answerWith(
  response: ApiResponse,
  status: number,
  outcome: ApiOutcome,
  draw: Filler["draw"],
  example?: Json,
): MockAnswer {
  const { content } = response;
  const { index, bodyFor = (shape) => draw(shape, index) } = outcome;
  const headers = declaredHeaders(response, outcome.headers, { draw, index });
  if (!content || BODILESS.includes(status)) return { status, headers };
  const shown = (): Json | undefined => example ?? [...content.examples.values()].at(0);
  if (!content.isJson) {
    const type = concreteType(content.mediaType);
    const text = shown();
    const drawn = (): Json | undefined => content.shape() && draw(content.shape() as ApiShape, index);
    return {
      status,
      headers: { ...headers, "content-type": printable(type) },
      body: typeof text === "string" ? text : smallBody(type, drawn),
    };
  }
  const shape = example === undefined ? content.shape() : undefined;
  const body = shape ? bodyFor(shape) : (shown() ?? {});
  const isPlain = content.mediaType.includes("*") || content.mediaType === "application/json";
  headers["content-type"] = isPlain ? JSON_TYPE : printable(content.mediaType);
  return { status, headers, body: stringify(body) };
}

/** The members of an error that tell its status and its cause, here and in an object or a list within. */
function errorMembers(shape: ApiShape, status: number, message: string | undefined, depth = 0): JsonObject {
  const entries = [...shape.members].flatMap(([name, inner]): [string, Json][] => {
    const snake = snakeCased(name);
    const nested = inner.element ?? inner;
    if (nested.members.size > 0) {
      const members = depth === 0 && /^(errors?|detail)$/.test(snake) && errorMembers(nested, status, message, 1);
      return members ? [[name, inner.element ? [members] : members]] : [];
    }
    const examples = inner.keyword("examples") ?? [];
    const isStatus = STATUS.test(snake) && examples.every((example) => /^\d{3}$/.test(asPathText(example)));
    if (isStatus) return [[name, inner.accepts(status) || snake === "code" ? status : String(status)]];
    const title = examples.length > 0 && message === undefined ? undefined : STATUS_TITLES[status];
    const text = snake === "title" ? title : (message ?? title);
    if (text === undefined) return [];
    if (snake === "title") return [[name, text]];
    return MESSAGE.test(snake) || /^(body|messages|errors)$/.test(snake) ? [[name, inner.element ? [text] : text]] : [];
  });
  return Object.fromEntries(entries);
}

export function errorOutcome(status: number, message: string | undefined, draw: Filler["draw"]): ApiOutcome {
  function bodyFor(shape: ApiShape): Json {
    const drawn = draw(shape, 0);
    if (!isObject(drawn)) return message !== undefined && shape.accepts(message) ? message : drawn;
    return conformObject(shape, errorMembers(shape, status, message), drawn, { draw, index: 0 });
  }
  return { bodyFor, index: 0 };
}

/** In the shape that the operation declares for it. An invalid request gets 422 or 400, whichever is declared. */
export function declaredRefusal(
  { responses }: OperationDetails,
  refusal: HttpRefusal,
  draw: Filler["draw"],
): MockAnswer {
  const isInvalid = refusal.status === 400 || refusal.status === 422;
  const declares = (status: number): boolean => responses.some(({ key }) => key === String(status));
  const status = isInvalid ? ([refusal.status, 400, 422].find(declares) ?? 400) : refusal.status;
  const response = responseFor(responses, String(status));
  const plain = { ...plainRefusal(refusal), status };
  // The default is the success where nothing else is declared.
  if (!response?.content || responses.length === 1) return plain;
  try {
    return withCause(answerWith(response, status, errorOutcome(status, refusal.message, draw), draw), refusal);
  } catch (error) {
    if (error instanceof FakelogicError) return plain;
    throw error;
  }
}
