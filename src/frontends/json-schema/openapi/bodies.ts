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

const schemaAmong = (media: readonly DocumentPlace[]): DocumentPlace | undefined =>
  media.map((each) => each.child("schema")).find(Boolean);

const shownBy = (examples: readonly DocumentPlace[]): ApiBody | undefined =>
  examples.length > 0 ? { examples } : undefined;

/** An operation's responses, each under its status, a range such as `4XX`, or `default`. */
export const responsesOf = (operation: DocumentPlace): DocumentPlace[] =>
  (operation.child("responses")?.members() ?? []).filter(({ key }) => !key.startsWith("x-"));

export const successesOf = (operation: DocumentPlace): DocumentPlace[] =>
  responsesOf(operation).filter(({ key }) => /^2(\d\d|XX)$/i.test(key));

/** The response that is listed for a status, or else for its range, or else as the default. */
export function responseFor<Listed extends { readonly key: string }>(
  responses: readonly Listed[],
  status: string,
): Listed | undefined {
  return [status, `${status[0]}XX`, "default"]
    .map((wanted) => responses.find(({ key }) => key.toUpperCase() === wanted.toUpperCase()))
    .find(Boolean);
}

export function responseSchemaOf(
  listed: DocumentPlace,
  operation: DocumentPlace,
  documents: Documents,
): DocumentPlace | undefined {
  const response = dereference(listed, documents);
  const schema = schemaAmong(jsonMediaIn(response?.child("content")));
  // Swagger 2 has the schema on the response itself.
  return schema ?? (speaksJson(operation, "produces") ? response?.child("schema") : undefined);
}

/** Of the first of these responses that has a schema, or else of the first that has an example. */
export function responseBodyOf(
  responses: readonly DocumentPlace[],
  operation: DocumentPlace,
  documents: Documents,
): ApiBody | undefined {
  for (const listed of responses) {
    const schema = responseSchemaOf(listed, operation, documents);
    if (schema) return { schema };
  }
  for (const listed of responses) {
    const response = dereference(listed, documents);
    const examples = jsonMediaIn(response?.child("content")).flatMap((media) => examplesOf(media, documents));
    // Swagger 2 has an example for each media type.
    const body = shownBy([...examples, ...jsonMediaIn(response?.child("examples"))]);
    if (body) return body;
  }
  return undefined;
}

export function requestBodyOf(operation: DocumentPlace, documents: Documents): ApiBody | undefined {
  const request = operation.child("requestBody");
  if (request) {
    const media = jsonMediaIn(dereference(request, documents)?.child("content"));
    const schema = schemaAmong(media);
    return schema ? { schema } : shownBy(media.flatMap((each) => examplesOf(each, documents)));
  }
  // In Swagger 2 it is a parameter, of the operation or of its path.
  const parameters = [operation, operation.parent].flatMap((owner) => owner?.child("parameters")?.members() ?? []);
  const body = parameters
    .map((each) => dereference(each, documents))
    .find((each) => each?.child("in")?.value === "body");
  const schema = body?.child("schema");
  return schema && speaksJson(operation, "consumes") ? { schema } : undefined;
}
