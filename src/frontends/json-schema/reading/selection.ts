import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { formatCount, listNames, quoteName } from "../../../../operators/value/describe.js";
import { type ApiBody, requestBodyOf, responseBodyOf, responseFor, responsesOf } from "../openapi/bodies.js";
import { responseSchemaOf, successesOf } from "../openapi/bodies.js";
import { findOperation, operationsOf, pathItems } from "../openapi/operations.js";
import type { Documents } from "./documents.js";
import { definitionsOf, findDefinition, isOpenApi, type DocumentPlace } from "./places.js";

/** The options that choose a part of a document. */
export interface SchemaChoice {
  readonly component?: string;
  readonly operation?: string;
  readonly status?: string | number;
  readonly request?: boolean;
}

function whatItHas(kind: string, names: readonly string[]): string {
  if (names.length === 0) return `It has no ${kind}s.`;
  return `It has ${formatCount(names.length)} ${kind}${names.length > 1 ? "s" : ""}: ${listNames(names)}.`;
}

function refuseOperation(name: string, documents: Documents): undefined {
  const operations = [...operationsOf(pathItems(documents.source), documents)];
  const routes = operations.map(({ route }) => route);
  const ids = operations.flatMap(({ id }) => id ?? []);
  const ending = didYouMean(nearest(name, [...routes, ...ids]), whatItHas("operation", routes));
  return documents.fail(documents.source, `The document has no operation ${quoteName(name)}${ending}`);
}

function chooseBody(name: string, { status, request }: SchemaChoice, documents: Documents): ApiBody | undefined {
  const operation = findOperation(name, documents)?.place;
  if (!operation) return refuseOperation(name, documents);
  const lacks = (what: string, advice: string): undefined =>
    documents.fail(operation, `${quoteName(name)} has no ${what} with a JSON schema or example. ${advice}`);
  if (request)
    return requestBodyOf(operation, documents) ?? lacks("request body", "Choose another operation, or a component.");
  const statuses = responsesOf(operation).map(({ key }) => key);
  const advice = `Choose another \`status\` or operation, or a component. ${whatItHas("response", statuses)}`;
  if (status === undefined)
    return responseBodyOf(successesOf(operation), operation, documents) ?? lacks("2xx response", advice);
  const response = responseFor(responsesOf(operation), String(status));
  return (response && responseBodyOf([response], operation, documents)) ?? lacks(`${status} response`, advice);
}

function chooseComponent(component: string | undefined, documents: Documents): DocumentPlace | undefined {
  const { source } = documents;
  if (component === undefined && !isOpenApi(source.value)) return source;
  const found = component === undefined ? undefined : findDefinition(source, component);
  if (found) return found;
  const names = definitionsOf(source).map(({ key }) => key);
  if (component !== undefined) {
    const ending = didYouMean(nearest(component, names), whatItHas("component", names));
    return documents.fail(source, `The document has no component ${quoteName(component)}${ending}`);
  }
  const routes = [...operationsOf(pathItems(source))].map(({ route }) => route);
  const advice =
    "Choose a schema of this OpenAPI document with --component or --operation, or the options of those names.";
  return documents.fail(source, `${advice} ${whatItHas("component", names)} ${whatItHas("operation", routes)}`);
}

/** The place of the schema that the options select, or of the examples that stand for it. */
export function selectSchema(documents: Documents, choice: SchemaChoice): ApiBody | undefined {
  const { component, operation } = choice;
  if (component !== undefined && operation !== undefined) {
    return documents.fail(documents.source, "Choose a `component` or an `operation`, not both.");
  }
  if (operation !== undefined) return chooseBody(operation, choice, documents);
  const schema = chooseComponent(component, documents);
  return schema && { schema };
}

/** Each component, and each operation whose JSON response is more than a component. */
export function everySelection(documents: Documents): SchemaChoice[] {
  const components = definitionsOf(documents.source);
  const hasBody = (operation: DocumentPlace): boolean =>
    successesOf(operation).some((listed) => {
      const body = responseSchemaOf(listed, operation, documents);
      if (!body) return false;
      const target = body.members().length === 1 && documents.targetOf(body);
      return !(target && components.includes(target));
    });
  const operations = [...operationsOf(pathItems(documents.source), documents)];
  return [
    ...components.map(({ key }) => ({ component: key })),
    ...operations.filter(({ place }) => hasBody(place)).map(({ route }) => ({ operation: route })),
  ];
}
