import { member } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { asPathText } from "../text.js";
import type { RecordOrigin } from "./collection.js";
import { conformObject, pickMembers, readAs } from "./conform.js";
import { type ApiWorld, dealtLinks, linksToPath, UNLINKED_DEPTH } from "./references.js";
import type { ApiResource } from "./resources.js";
import { membersShowing, type PathScope } from "./scope.js";

const GENERATED_URL = /^https:\/\/(api\.)?example\.com\//;

/** A generated address holds the id that the record was generated with. */
function urlsWith(identity: JsonObject, drawn: JsonObject): JsonObject {
  const renamed = new Map(
    Object.entries(identity).map(([name, value]) => [asPathText(member(drawn, name)), asPathText(value)]),
  );
  const rename = (segment: string): string =>
    renamed.has(segment) ? encodeURIComponent((renamed.get(segment) as string).toWellFormed()) : segment;
  const urls = Object.entries(drawn).flatMap(([name, url]) =>
    typeof url === "string" && GENERATED_URL.test(url) ? [[name, url.split("/").map(rename).join("/")]] : [],
  );
  return Object.fromEntries(urls) as JsonObject;
}

/** Its key, and an `id` beside that, by which other records may refer to it. */
function identityOf(
  { shape, key }: ApiResource,
  drawn: JsonObject,
  origin: RecordOrigin,
  { catalog }: ApiWorld,
): JsonObject {
  if (!shape || key === undefined) return {};
  const identity: JsonObject = {};
  const id = key === "id" || catalog.isSet("id") ? undefined : shape.members.get("id");
  if (id && origin.place !== undefined && id.accepts(origin.place + 1)) identity.id = origin.place + 1;
  else if (id && !Object.hasOwn(drawn, "id")) identity.id = catalog.draw(id, origin.index);
  const value = readAs(shape.members.get(key) as ApiShape, origin.key);
  return value === undefined ? identity : { ...identity, [key]: value };
}

/** A record before any write: the schema's values, with its key, its links and its path's parameters. */
export function generateRecord(
  resource: ApiResource,
  scope: PathScope,
  origin: RecordOrigin,
  depth: number,
  world: ApiWorld,
): Json {
  const { shape, key } = resource;
  const { index } = origin;
  const { draw } = world.catalog;
  const drawn = shape ? draw(shape, index) : null;
  if (!shape || !isObject(drawn)) return drawn;
  const identity = identityOf(resource, drawn, origin, world);
  const isLinked = depth < UNLINKED_DEPTH;
  const dealt = isLinked && dealtLinks(resource, { ...drawn, ...identity }, index, depth, world);
  const ofPath = isLinked && linksToPath(resource, scope, depth, world);
  // A record without a key of its own may still show its parameter, as a membership shows `{user_id}`.
  const name = key === undefined ? resource.parameterName : undefined;
  const shown = name === undefined ? scope : [...scope, { name, text: origin.key, collection: undefined }];
  const links = { ...dealt, ...ofPath };
  const wanted = {
    ...urlsWith(identity, drawn),
    ...dealt,
    ...membersShowing(shown, shape, key),
    ...ofPath,
    ...identity,
  };
  // An embedded record takes nothing from the generated one in its place.
  const known = pickMembers(drawn, (name) => !isObject(member(links, name)));
  return conformObject(shape, wanted, known, { draw, index });
}
