import type { Documents } from "../reading/documents.js";
import type { DocumentPlace } from "../reading/places.js";
import { jsonMediaIn, speaksJson } from "./media.js";
import { dereference } from "./operations.js";

/** What describes a JSON body: its schema, or where it has none, at least one example. */
export type ApiBody = { readonly schema: DocumentPlace } | { readonly examples: readonly DocumentPlace[] };

function examplesOf(media: DocumentPlace, documents: Documents): DocumentPlace[] {
  const named = (media.child("examples")?.members() ?? []).map((example) => dereference(example, documents));
  const values = named.map((example) => example?.child("dataValue") ?? example?.child("value"));
  return [media.child("example"), ...values].filter((value) => value !== undefined);
}

function bodyAmong(media: readonly DocumentPlace[], documents: Documents): ApiBody | undefined {
  const schema = media.map((each) => each.child("schema")).find(Boolean);
  if (schema) return { schema };
  const examples = media.flatMap((each) => examplesOf(each, documents));
  return examples.length > 0 ? { examples } : undefined;
}

/** An operation's responses, each under its status, a range such as `4XX`, or `default`. */
export const responsesOf = (operation: DocumentPlace): DocumentPlace[] =>
  (operation.child("responses")?.members() ?? []).filter(({ key }) => !key.startsWith("x-"));

export const successesOf = (operation: DocumentPlace): DocumentPlace[] =>
  responsesOf(operation).filter(({ key }) => /^2(\d\d|XX)$/i.test(key));

/** The response that is listed for a status, or else for its range, or else as the default. */
export function responseFor(operation: DocumentPlace, status: string): DocumentPlace | undefined {
  const responses = responsesOf(operation);
  return [status, `${status[0]}XX`, "default"]
    .map((wanted) => responses.find(({ key }) => key.toUpperCase() === wanted.toUpperCase()))
    .find(Boolean);
}

export function responseBodyOf(
  listed: DocumentPlace,
  operation: DocumentPlace,
  documents: Documents,
): ApiBody | undefined {
  const response = dereference(listed, documents);
  const body = bodyAmong(jsonMediaIn(response?.child("content")), documents);
  if (body) return body;
  // Swagger 2 has the schema, and an example for each media type, on the response itself.
  const schema = response?.child("schema");
  if (schema && speaksJson(operation, "produces")) return { schema };
  const examples = jsonMediaIn(response?.child("examples"));
  return examples.length > 0 ? { examples } : undefined;
}

/** Of the first 2xx response that has a schema, or else of the first that has an example. */
export function successBodyOf(operation: DocumentPlace, documents: Documents): ApiBody | undefined {
  let shown: ApiBody | undefined;
  for (const listed of successesOf(operation)) {
    const body = responseBodyOf(listed, operation, documents);
    if (body && "schema" in body) return body;
    shown ??= body;
  }
  return shown;
}

export function requestBodyOf(operation: DocumentPlace, documents: Documents): ApiBody | undefined {
  const request = operation.child("requestBody");
  if (request) return bodyAmong(jsonMediaIn(dereference(request, documents)?.child("content")), documents);
  // In Swagger 2 it is a parameter, of the operation or of its path.
  const parameters = [operation, operation.parent].flatMap((owner) => owner?.child("parameters")?.members() ?? []);
  const body = parameters
    .map((each) => dereference(each, documents))
    .find((each) => each?.child("in")?.value === "body");
  const schema = body?.child("schema");
  return schema && speaksJson(operation, "consumes") ? { schema } : undefined;
}
