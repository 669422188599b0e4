import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { formatCount, listNames, quoteName } from "../../../../operators/value/describe.js";
import type { Documents } from "./documents.js";
import { definitionsOf, findDefinition, isOpenApi, type DocumentPlace } from "./places.js";

const METHODS = new Set(["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"]);
const JSON_MEDIA = /^[^;]*[/+]json\s*(;|$)/i;

/** A path item or a response may be a reference to one. */
function dereference(start: DocumentPlace, documents: Documents): DocumentPlace | undefined {
  const seen = new Set<DocumentPlace>();
  let place: DocumentPlace | undefined = start;
  for (let reference = place.child("$ref"); reference; reference = place?.child("$ref")) {
    if (seen.has(reference)) return documents.fail(reference, "This reference leads only back to itself.");
    seen.add(reference);
    place = documents.follow(reference);
  }
  return place;
}

/** By method and path. Lazily, since a path item may lie in a document that is not needed. */
function* operationsOf(items: readonly DocumentPlace[], documents?: Documents): Generator<[string, DocumentPlace]> {
  for (const item of items) {
    const target = documents && item.child("$ref") && dereference(item, documents);
    for (const member of [...item.members(), ...(target?.members() ?? [])]) {
      if (METHODS.has(member.key)) yield [`${member.key.toUpperCase()} ${item.key}`, member];
    }
  }
}

function pathItems(source: DocumentPlace): DocumentPlace[] {
  return (source.child("paths")?.members() ?? []).filter(({ key }) => !key.startsWith("x-"));
}

function whatItHas(kind: string, names: readonly string[]): string {
  if (names.length === 0) return `It has no ${kind}s.`;
  return `It has ${formatCount(names.length)} ${kind}${names.length > 1 ? "s" : ""}: ${listNames(names)}.`;
}

function bodyOf(response: DocumentPlace, operation: DocumentPlace): DocumentPlace | undefined {
  const media = response.child("content")?.members() ?? [];
  const bodies = [...media.filter(({ key }) => JSON_MEDIA.test(key)), ...media.filter(({ key }) => key === "*/*")];
  // Swagger 2 has one schema for all the media types that an operation produces.
  const produced = (operation.child("produces") ?? operation.top.child("produces"))?.members() ?? [];
  const isJson = ({ value }: DocumentPlace): boolean =>
    typeof value === "string" && (value === "*/*" || JSON_MEDIA.test(value));
  if (produced.length === 0 || produced.some(isJson)) bodies.push(response);
  return bodies.map((body) => body.child("schema")).find(Boolean);
}

const successesOf = (operation: DocumentPlace): DocumentPlace[] =>
  (operation.child("responses")?.members() ?? []).filter(({ key }) => /^2(\d\d|XX)$/i.test(key));

function responseOf(operation: DocumentPlace, name: string, documents: Documents): DocumentPlace | undefined {
  for (const listed of successesOf(operation)) {
    const response = dereference(listed, documents);
    const body = response && bodyOf(response, operation);
    if (body || !response) return body;
  }
  const advice = "Choose another operation, or a component.";
  return documents.fail(operation, `${quoteName(name)} has no 2xx response with a JSON schema. ${advice}`);
}

function chooseOperation(name: string, documents: Documents): DocumentPlace | undefined {
  const items = pathItems(documents.source);
  const [, method, path] = /^(\w+)\s+(\/.*)$/.exec(name.trim()) ?? [];
  const route = method && `${method.toUpperCase()} ${path}`;
  const likely = items.filter(({ key }) => key === path);
  const routes = new Set<string>();
  const ids: string[] = [];
  for (const [label, operation] of operationsOf([...likely, ...items], documents)) {
    const id = operation.child("operationId")?.value;
    if (label === route || id === name) return responseOf(operation, name, documents);
    routes.add(label);
    if (typeof id === "string") ids.push(id);
  }
  const ending = didYouMean(nearest(name, [...routes, ...ids]), whatItHas("operation", [...routes]));
  return documents.fail(documents.source, `The document has no operation ${quoteName(name)}${ending}`);
}

/** The place of the schema that the options select. */
export function selectSchema(documents: Documents, component?: string, operation?: string): DocumentPlace | undefined {
  const { source } = documents;
  if (component !== undefined && operation !== undefined) {
    return documents.fail(source, "Choose a `component` or an `operation`, not both.");
  }
  if (operation !== undefined) return chooseOperation(operation, documents);
  if (component === undefined && !isOpenApi(source.value)) return source;
  const found = component === undefined ? undefined : findDefinition(source, component);
  if (found) return found;
  const names = definitionsOf(source).map(({ key }) => key);
  if (component !== undefined) {
    const ending = didYouMean(nearest(component, names), whatItHas("component", names));
    return documents.fail(source, `The document has no component ${quoteName(component)}${ending}`);
  }
  const routes = [...operationsOf(pathItems(source))].map(([label]) => label);
  const advice =
    "Choose a schema of this OpenAPI document with --component or --operation, or the options of those names.";
  return documents.fail(source, `${advice} ${whatItHas("component", names)} ${whatItHas("operation", routes)}`);
}

/** Each component, and each operation whose JSON response is more than a component. */
export function everySelection(documents: Documents): { component?: string; operation?: string }[] {
  const components = definitionsOf(documents.source);
  const hasBody = (operation: DocumentPlace): boolean =>
    successesOf(operation).some((listed) => {
      const response = dereference(listed, documents);
      const body = response && bodyOf(response, operation);
      const target = body?.members().length === 1 && documents.targetOf(body);
      return body && !(target && components.includes(target));
    });
  const operations = [...operationsOf(pathItems(documents.source), documents)];
  return [
    ...components.map(({ key }) => ({ component: key })),
    ...operations.filter(([, place]) => hasBody(place)).map(([operation]) => ({ operation })),
  ];
}
