// A whole OpenAPI document, whose operations are read as they are needed.
import { FakelogicError } from "../../../../operators/errors.js";
import { Run } from "../../../../operators/run.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { isObject, type Json } from "../../../../operators/value/json.js";
import { fieldError } from "../../../config/fields.js";
import type { CheckedOptions } from "../../../config/options.js";
import { resolveSettings } from "../../../config/settings.js";
import type { SourceOptions } from "../../../config/source-options.js";
import { Problems } from "../../../source/problems.js";
import { conjoin } from "../conjunction.js";
import { createJudge } from "../judge.js";
import { readSchemasAt } from "../read.js";
import { Documents } from "../reading/documents.js";
import type { DocumentPlace } from "../reading/places.js";
import { type OperationDetails, readDetails, type ShapeReader } from "./details.js";
import { dereference, operationsOf, pathItems } from "./operations.js";
import { ApiShape } from "./shape.js";

export interface ApiEndpoint {
  readonly method: string;
  readonly path: string;
  /** It throws what is wrong with the operation. */
  readonly details: () => OperationDetails;
}

export interface Api {
  readonly endpoints: readonly ApiEndpoint[];
  /** The paths of its servers. */
  readonly basePaths: readonly string[];
}

function onFirstUse<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

function basePathsOf(owners: readonly DocumentPlace[]): string[] {
  const urls = owners.flatMap((owner) => [
    owner.child("basePath")?.value,
    ...(owner.child("servers")?.members() ?? []).map((server) => {
      const url = server.child("url")?.value;
      const defaultOf = (_: string, name: string): string =>
        String(server.at(["variables", name, "default"])?.value as string);
      return typeof url === "string" ? url.replace(/\{([^{}]*)\}/g, defaultOf) : undefined;
    }),
  ]);
  const paths = urls
    .filter((url) => typeof url === "string")
    .map((url) => url.replace(/^([\w+.-]+:)?\/\/[^/]*|^[^/]*|\/+$/g, ""));
  return [...new Set(paths)].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** No schema is read yet, so each word of a field's name need only be a key somewhere. */
function checkFieldNames(document: Json, { fields, references }: SourceOptions): void {
  if (fields.length === 0) return;
  const keys = new Set<string>();
  const values = [document, ...references.values()];
  for (const value of values) {
    if (typeof value !== "object" || value === null) continue;
    if (isObject(value)) for (const key of Object.keys(value)) for (const word of key.split(".")) keys.add(word);
    for (const inner of Object.values(value)) values.push(inner);
  }
  for (const entry of fields) {
    const unknown = entry.name.split(".").find((word) => !word.includes("*") && !keys.has(word));
    if (unknown !== undefined) throw fieldError(entry, `It matches no member${didYouMean(nearest(unknown, keys))}`);
  }
}

export function readApi(document: Json, choices: SourceOptions, options: CheckedOptions, { locate }: Problems): Api {
  const problems = Object.assign(new Problems(false), { locate });
  const run = new Run(resolveSettings(options, {}, problems));
  const documents = new Documents(document, choices.references, problems, run);
  const customFakes = new Set(options.fakes.keys());
  checkFieldNames(document, choices);

  const shapeReader =
    (route: string): ShapeReader =>
    (place, name, use) =>
      onFirstUse(() => {
        if (!place) return undefined;
        run.refill();
        const hidden = use === "request" ? "readOnly" : "writeOnly";
        const {
          roots: [root],
          places,
        } = readSchemasAt([place], documents, { customFakes, hidden }, problems, run);
        const fields = use === "success" ? choices.fields : [];
        const shared = { places, judge: createJudge(run), run, fields, customFakes, optional: choices.optional };
        return new ApiShape(conjoin([root]), name, { ...shared, label: `${route} ${use}` });
      });

  const operations = [...operationsOf(pathItems(documents.source), documents)];
  if (operations.length === 0)
    throw new FakelogicError("InvalidConfig", "This document has no operations. Add `paths`, or choose a `component`.");
  const endpoints = operations.map(({ route, place }): ApiEndpoint => {
    const [method] = route.split(" ");
    const details = onFirstUse(() => {
      run.refill();
      return readDetails(dereference(place, documents) ?? place, place.parent, documents, shapeReader(route));
    });
    return { method, path: route.slice(method.length + 1), details };
  });
  const owners = operations.flatMap(({ place }) => [place, place.parent ?? place]);
  return { endpoints, basePaths: basePathsOf([documents.source, ...owners]) };
}
