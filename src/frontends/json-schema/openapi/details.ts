// What an operation takes and gives, in OpenAPI 3 and in Swagger 2.
import { isObject, type Json } from "../../../../operators/value/json.js";
import type { Documents } from "../reading/documents.js";
import { DocumentPlace } from "../reading/places.js";
import { responsesOf } from "./bodies.js";
import { jsonMediaIn, speaksJson } from "./media.js";
import { dereference } from "./operations.js";
import type { ApiShape } from "./shape.js";

export interface ApiParameter {
  readonly name: string;
  readonly in: string;
  readonly isRequired: boolean;
  /** Absent where its value is JSON or an object's members, which are not checked. */
  readonly shape: () => ApiShape | undefined;
  /** Between a list's elements. */
  readonly separator: string;
}

/** A body, in one media type. */
export interface ApiContent {
  readonly mediaType: string;
  readonly isJson: boolean;
  readonly shape: () => ApiShape | undefined;
  /** By name. One without a name has the empty one. */
  readonly examples: ReadonlyMap<string, Json>;
}

export interface ApiResponse {
  /** A status, a range such as `4XX`, or `default`. */
  readonly key: string;
  /** In JSON, if it can be. */
  readonly content: ApiContent | undefined;
  readonly headers: readonly ApiParameter[];
}

export interface OperationDetails {
  readonly parameters: readonly ApiParameter[];
  readonly needsBody: boolean;
  /** JSON comes first. */
  readonly bodies: readonly ApiContent[];
  readonly responses: readonly ApiResponse[];
}

export type ShapeUse = "request" | "success" | "other";

/** Gives a function that reads the schema at a place when it is first called. */
export type ShapeReader = (place: DocumentPlace | undefined, name: string, use: ShapeUse) => () => ApiShape | undefined;

const SEPARATORS = new Map<unknown, string>([
  ...["spaceDelimited", "ssv"].map((style) => [style, " "] as const),
  ...["pipeDelimited", "pipes"].map((style) => [style, "|"] as const),
]);

/** Swagger 2 has a schema's keywords in the parameter itself. */
function schemaWithin({ value, key, parent }: DocumentPlace): DocumentPlace | undefined {
  if (!isObject(value) || value.type === "file") return undefined;
  return new DocumentPlace({ ...value, required: [] }, key, parent);
}

export function readDetails(
  operation: DocumentPlace,
  owner: DocumentPlace | undefined,
  documents: Documents,
  shapeAt: ShapeReader,
): OperationDetails {
  const isSwagger = documents.source.child("swagger") !== undefined;
  const resolved = (places: readonly DocumentPlace[] = []): DocumentPlace[] =>
    places.flatMap((place) => dereference(place, documents) ?? []);

  function parameterAt(place: DocumentPlace, name: string, use: ShapeUse): ApiParameter {
    const own = isSwagger ? schemaWithin(place) : undefined;
    return {
      name,
      in: place.child("in")?.value as string,
      isRequired: place.child("required")?.value === true,
      shape: shapeAt(place.child("schema") ?? own, name, use),
      separator: SEPARATORS.get((place.child("style") ?? place.child("collectionFormat"))?.value) ?? ",",
    };
  }

  function examplesIn(media: DocumentPlace): Map<string, Json> {
    const named = (media.child("examples")?.members() ?? []).map((listed) => {
      const example = documents.targetOf(listed) ?? listed;
      return [listed.key, example.child("dataValue") ?? example.child("value")] as const;
    });
    const all = [["", media.child("example")] as const, ...named];
    return new Map(all.flatMap(([name, place]) => (place ? [[name, place.value]] : [])));
  }

  function contentsOf(holder: DocumentPlace | undefined, use: ShapeUse): ApiContent[] {
    const json = jsonMediaIn(holder?.child("content"));
    return [...new Set([...json, ...(holder?.child("content")?.members() ?? [])])].map((media) => ({
      mediaType: media.key,
      isJson: json.includes(media),
      shape: shapeAt(media.child("schema"), "", use),
      examples: examplesIn(media),
    }));
  }

  function swaggerContent(holder: DocumentPlace, keyword: "produces" | "consumes", use: ShapeUse): ApiContent[] {
    const isJson = speaksJson(operation, keyword);
    const listed = (operation.child(keyword) ?? documents.source.child(keyword))?.child("0")?.value;
    const mediaType = isJson ? "application/json" : String(listed);
    const [schema, example] = [holder.child("schema"), holder.at(["examples", mediaType])];
    if (!schema && !example) return [];
    const shape = shapeAt(schema?.child("type")?.value === "file" ? undefined : schema, "", use);
    return [{ mediaType, isJson, shape, examples: new Map(example ? [["", example.value]] : []) }];
  }

  function responseAt(listed: DocumentPlace): ApiResponse {
    const [response] = resolved([listed]);
    const use = listed.key.startsWith("2") ? "success" : "other";
    const [content] = isSwagger ? swaggerContent(response, "produces", use) : contentsOf(response, use);
    const headers = response.child("headers")?.members() ?? [];
    return {
      key: listed.key,
      content,
      headers: headers.map((each) => parameterAt(resolved([each])[0], each.key, "other")),
    };
  }

  const listed = resolved([owner, operation].flatMap((holder) => holder?.child("parameters")?.members() ?? []));
  const nameOf = (place: DocumentPlace): string => place.child("name")?.value as string;
  // The operation's own parameter replaces its path's.
  const byName = new Map(listed.map((place) => [`${place.child("in")?.value as string} ${nameOf(place)}`, place]));
  const swaggerBody = listed.find((place) => place.child("in")?.value === "body");
  const [request = swaggerBody] = resolved(operation.members().filter(({ key }) => key === "requestBody"));
  return {
    parameters: [...byName.values()]
      .filter((place) => place !== swaggerBody && typeof nameOf(place) === "string")
      .map((place) => parameterAt(place, nameOf(place), "request")),
    needsBody: request?.child("required")?.value === true,
    bodies: swaggerBody ? swaggerContent(swaggerBody, "consumes", "request") : contentsOf(request, "request"),
    responses: responsesOf(operation).map(responseAt),
  };
}
