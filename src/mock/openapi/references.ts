// Which records a record's links lead to.
import { member } from "../../../operators/logic/member.js";
import type { Json, JsonObject } from "../../../operators/value/json.js";
import { asPathText } from "../text.js";
import type { ApiCatalog } from "./catalog.js";
import type { ApiCollection } from "./collection.js";
import { indexFor } from "./draws.js";
import { type ApiLink, heldBy, referenceTo } from "./links.js";
import { nounOf } from "./names.js";
import type { ApiResource } from "./resources.js";
import type { PathScope } from "./scope.js";

export interface ApiWorld {
  readonly catalog: ApiCatalog;
  collectionOf(resource: ApiResource, path?: PathScope): ApiCollection;
}

/** A record that is embedded so deep follows no link, which ends every cycle. */
export const UNLINKED_DEPTH = 3;
/** A larger collection is not searched for the records that refer back to one. */
const MOST_SEARCHED = 1000;

const joined = (objects: readonly JsonObject[]): JsonObject => Object.fromEntries(objects.flatMap(Object.entries));

const depthOfTarget = (link: ApiLink, depth: number): number => (link.isEmbedded ? depth + 1 : UNLINKED_DEPTH);

/** The links that make a record its target's: of several subjects, such as an author and an editor, the first one's. */
function ownerLinks(resource: ApiResource, target: ApiResource, { catalog }: ApiWorld): ApiLink[] {
  const links = catalog.linksOf(resource).filter((link) => link.target === target && !link.isList);
  return links.filter(({ subject }) => subject === links[0].subject);
}

/** A list holds the records that refer back. Otherwise records are dealt out in turn, so that each target has some. */
function targetsOf(
  link: ApiLink,
  resource: ApiResource,
  record: JsonObject,
  index: number,
  depth: number,
  world: ApiWorld,
): Json[] {
  const targets = world.collectionOf(link.target);
  const { generatedCount } = targets.store;
  const [back] = link.isList && generatedCount <= MOST_SEARCHED ? ownerLinks(link.target, resource, world) : [];
  if (back && depth + 1 < UNLINKED_DEPTH) {
    const all = targets.store.slice(0, MOST_SEARCHED).map((place) => targets.at(place, depth + 1).value);
    return all.filter((target) => heldBy(target, back) === asPathText(member(record, back.targetMember)));
  }
  const drawn = member(record, link.name);
  const count = Math.min(Array.isArray(drawn) ? drawn.length : 1, generatedCount);
  const first = (index % generatedCount) + (indexFor(link.subject) % generatedCount);
  return Array.from(
    { length: count },
    (_, more) => targets.at((first + more) % generatedCount, depthOfTarget(link, depth)).value,
  );
}

/** The links of a generated record. One that it lacks stays out, unless it tells whose the record is. */
export function dealtLinks(
  resource: ApiResource,
  record: JsonObject,
  index: number,
  depth: number,
  world: ApiWorld,
): JsonObject {
  const isOwner = (link: ApiLink): boolean =>
    link.target !== resource && ownerLinks(resource, link.target, world).includes(link);
  const links = world.catalog
    .linksOf(resource)
    .filter(
      (link) => !world.catalog.isSet(link.name) && ((member(record, link.name) ?? null) !== null || isOwner(link)),
    );
  return joined(links.map((link) => referenceTo(targetsOf(link, resource, record, index, depth, world), link)));
}

/** The links to the records that a path names. */
export function linksToPath(resource: ApiResource, scope: PathScope, depth: number, world: ApiWorld): JsonObject {
  const references = world.catalog.linksOf(resource).flatMap((link) => {
    const value = scope.find(({ collection }) => collection === link.target.node);
    if (!value || !ownerLinks(resource, link.target, world).includes(link)) return [];
    const target = world.collectionOf(link.target).find(value.text, depthOfTarget(link, depth));
    return target ? [referenceTo([target.value], link)] : [];
  });
  return joined(references);
}

/** The links that follow from those that were sent, as `user` does from `userId`. */
export function impliedLinks(resource: ApiResource, sent: JsonObject, world: ApiWorld): JsonObject {
  const links = world.catalog.linksOf(resource).filter(({ isList }) => !isList);
  const isRefused = ({ name, shape, isEmbedded }: ApiLink): boolean =>
    !isEmbedded && Object.hasOwn(sent, name) && !shape.accepts(sent[name]);
  const references = links.flatMap((link) => {
    if (Object.hasOwn(sent, link.name)) return [];
    // An id that the record cannot hold stays as it is, and so must what it refers to.
    if (links.some((other) => other.subject === link.subject && isRefused(other))) return [];
    const given = links.find((other) => other.subject === link.subject && heldBy(sent, other) !== undefined);
    // A request may have a `userId` where the record has only a `user`.
    const idName = Object.keys(sent).find((name) => link.isEmbedded && nounOf(name) === `${link.subject}id`);
    const [name, text] = given ? [given.targetMember, heldBy(sent, given)] : ["id", idName && asPathText(sent[idName])];
    const target = text === undefined ? undefined : world.collectionOf(link.target).findBy(name, text);
    return target ? [referenceTo([target.value], link)] : [];
  });
  return joined(references);
}
