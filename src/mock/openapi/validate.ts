// Holds a request to its operation's parameters and body.
import { member, memberAt } from "../../../operators/logic/member.js";
import { describe, listNames, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { ApiContent, ApiParameter, OperationDetails } from "../../frontends/json-schema/openapi/details.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { pointerSegments } from "../../source/pointer.js";
import { HttpRefusal } from "../answer.js";
import { bareMediaType, bodyOf, FORM_TYPE, type MockRequest } from "../request.js";
import { pickMembers, readAs } from "./conform.js";
import { readForm, readTexts } from "./forms.js";

/** OpenAPI itself ignores the first three as parameters. */
const UNCHECKED_HEADER = /^(accept|content-type|authorization|cookie)$|auth|token|secret|api-?_?key/i;
const CREDENTIAL = /^(api_?key|access_?token)$/i;

function shapeAt(shape: ApiShape | undefined, [key, ...rest]: readonly string[]): ApiShape | undefined {
  return key === undefined || !shape ? shape : shapeAt(shape.members.get(key) ?? shape.element ?? shape.others, rest);
}

function explainKeyword(keyword: string, shape: ApiShape | undefined, value: unknown): string {
  const lacking = [...(shape?.required ?? [])].filter((name) => member(value, name) === undefined);
  const unknown = Object.keys(isObject(value) ? value : {}).filter((name) => !shape?.members.has(name));
  if (keyword === "required" && lacking.length > 0) return `lacks ${listNames(lacking)}`;
  if (keyword === "additionalProperties" && unknown.length > 0) return `may not have ${listNames(unknown)}`;
  const wanted = shape?.keyword(({ type: "types", const: "enum" }[keyword] ?? keyword) as "types");
  const shown = [wanted ?? []]
    .flat()
    .slice(0, 10)
    .filter((each) => typeof each !== "object");
  return `is ${describe(value)}, which fails ${quoteName(keyword)}${shown.length > 0 ? `: ${shown.join(", ")}` : ""}`;
}

/** What cannot be decided passes. */
function check(subject: string, shape: ApiShape, value: Json): void {
  const violation = shape.violationOf(value);
  if (!violation || violation.doubt) return;
  const keys = pointerSegments(violation.path);
  const problem = explainKeyword(violation.keyword, shapeAt(shape, keys), memberAt(value, keys));
  throw new HttpRefusal(422, `${subject}${keys.length > 0 ? `, at ${quoteName(keys.join("."))},` : ""} ${problem}.`);
}

/** Nothing for a parameter that is not checked. */
function textsOf({ name, in: place }: ApiParameter, { url, headers, params }: MockRequest): string[] | undefined {
  if (place === "path") return params.has(name) ? [params.get(name) as string] : undefined;
  if (place === "query" && !CREDENTIAL.test(name))
    return [name, `${name}[]`].flatMap((each) => url.searchParams.getAll(each));
  if (place !== "header" || UNCHECKED_HEADER.test(name) || !/^[\w.-]+$/.test(name)) return undefined;
  return [headers.get(name)].filter((text) => text !== null);
}

function checkParameter(parameter: ApiParameter, request: MockRequest): void {
  const texts = textsOf(parameter, request);
  if (!texts || (texts.length === 0 && !parameter.isRequired)) return;
  const shape = parameter.shape();
  // An object's members come as parameters of their own.
  if (shape && !shape.element && (shape.members.size > 0 || shape.keyword("types")?.[0] === "object")) return;
  const subject = `The ${parameter.in} parameter ${quoteName(parameter.name)}`;
  if (texts.length === 0) throw new HttpRefusal(422, `${subject} is missing.`);
  if (!shape || (texts.length === 1 && readAs(shape, texts[0]) !== undefined)) return;
  check(subject, shape, readTexts(shape, texts, parameter.separator));
}

function covers({ mediaType }: ApiContent, type: string): boolean {
  const declared = bareMediaType(mediaType);
  return declared === type || declared === "*/*" || (declared.endsWith("/*") && type.startsWith(declared.slice(0, -1)));
}

/** A `readOnly` member that is sent all the same is ignored. */
function withoutHidden(shape: ApiShape | undefined, value: Json): Json {
  return shape && isObject(value) ? pickMembers(value, (name) => !shape.hides(name)) : value;
}

/** The body, if it is JSON or a form. Any other is not read. */
export function checkRequest(
  { parameters, bodies, needsBody }: OperationDetails,
  request: MockRequest,
): Json | undefined {
  for (const parameter of parameters) checkParameter(parameter, request);
  if (bodies.length === 0) return undefined;
  if (request.bytes.length === 0) {
    if (needsBody) throw new HttpRefusal(422, "The request needs a body.");
    return undefined;
  }
  const type = bareMediaType(request.headers.get("content-type"));
  // curl and `fetch` give a type of their own to JSON that has none.
  const mayBeJson = /^$|json$|^text\/plain$/.test(type) || type === FORM_TYPE;
  const content = bodies.find((each) => covers(each, type)) ?? bodies.find(({ isJson }) => isJson && mayBeJson);
  if (!content) {
    const types = listNames(bodies.map(({ mediaType }) => mediaType));
    throw new HttpRefusal(400, `The body's Content-Type is ${describe(type)}. The operation takes ${types}.`);
  }
  const isForm = bareMediaType(content.mediaType) === FORM_TYPE;
  if (!isForm && !(content.isJson && mayBeJson)) return undefined;
  const shape = content.shape();
  const parsed = bodyOf(request) as Json;
  const body = withoutHidden(shape, isForm ? readForm(shape, parsed) : parsed);
  if (shape) check("The body", shape, body);
  return body;
}
