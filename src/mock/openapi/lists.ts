// A GET of a collection.
import { member, memberAt } from "../../../operators/logic/member.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { linkHeader } from "../answer.js";
import { listingOf, type RowListing } from "../store.js";
import { asPathText } from "../text.js";
import type { ApiAction, ApiCall } from "./call.js";
import type { ApiCollection } from "./collection.js";
import { enclose, type Enclosed } from "./envelopes.js";
import { type ApiLink, heldBy } from "./links.js";
import { memberCalled, snakeCased } from "./names.js";
import { pageValues, withPageMembers } from "./page-members.js";
import { type ApiPage, type ApiPaging, pageOf, pagingOf } from "./paging.js";
import { usualResponse } from "./resources.js";

type PlaceTest = (place: number) => boolean;

/** Among the choices of a filter, these ask for no filtering. */
const ANY_VALUE = ["all", "any"];

/** A list matches if an element does, and an object if one of its own values does. */
function matches(value: unknown, texts: ReadonlySet<string>): boolean {
  if (Array.isArray(value)) return value.some((element) => matches(element, texts));
  const values = isObject(value) ? Object.values(value) : [value];
  return values.some(
    (each) => each !== undefined && (typeof each !== "object" || each === null) && texts.has(asPathText(each)),
  );
}

/** JSON:API has a record's members under `attributes`. */
function pathTo(wanted: string, shape: ApiShape | undefined): string[] | undefined {
  const [own, inner] = [shape, shape?.members.get("attributes")].map(
    (each) => each && memberCalled(wanted, each.members),
  );
  if (own !== undefined) return [own];
  return inner === undefined ? undefined : ["attributes", inner];
}

function filtersOf(
  { request, records, details }: ApiCall,
  item: ApiShape,
  collection: ApiCollection,
  paging: ApiPaging,
): PlaceTest[] {
  const { searchParams } = request.url;
  const { resource } = collection;
  const taken = Object.values(paging).map((parameter?: { name: string }) => parameter?.name);
  return [...new Set(searchParams.keys())].flatMap((parameter): PlaceTest[] => {
    if (taken.includes(parameter) || parameter.startsWith("__")) return [];
    const wanted = parameter.replace(/^filter\[(.*)\]$/, "$1");
    const shown = pathTo(wanted, item);
    const keys = shown ?? pathTo(wanted, resource.shape);
    const texts = new Set(searchParams.getAll(parameter).flatMap((text) => [text, ...text.split(",")]));
    texts.delete("");
    const choices = details.parameters
      .find(({ name }) => name === parameter)
      ?.shape()
      ?.keyword("enum");
    if (!keys || texts.size === 0 || ANY_VALUE.some((word) => texts.has(word) && choices?.includes(word))) return [];
    const recordAt = (place: number): Json =>
      shown ? records.view(item, collection.at(place), resource) : collection.at(place).value;
    return [(place) => matches(memberAt(recordAt(place), keys), texts)];
  });
}

/** The records that refer to the parent which the path names. */
function belonging({ scope: [{ text }], records }: ApiCall, link: ApiLink, collection: ApiCollection): PlaceTest {
  const parent = records.collectionOf(link.target).find(text);
  const wanted = asPathText(member(parent?.value, link.targetMember));
  return (place) => heldBy(collection.at(place).value, link) === wanted;
}

function pageHeaders(page: ApiPage, { details }: ApiCall): Record<string, string | undefined> {
  const declared = (usualResponse(details)?.headers ?? []).flatMap(({ name }) => {
    const values = pageValues(snakeCased(name).replace(/^(x_)?(pagination_)?/, ""), page);
    const value = /page$/i.test(name) ? values?.findLast((each) => typeof each !== "boolean") : values?.[0];
    return values ? [[name.toLowerCase(), asPathText(value ?? "")] as const] : [];
  });
  const { first, previous, next, last, self } = page;
  const links = linkHeader({ first: first.url ?? self.url, prev: previous?.url, next: next?.url, last: last.url });
  return { ...Object.fromEntries(declared), "x-total-count": String(page.total), ...links };
}

export function listAction({ keys, shape: item }: Enclosed, body: ApiShape): ApiAction {
  const list = keys.reduce((shape, key) => shape.members.get(key) as ApiShape, body);
  return (call) => {
    const { records, request, node, scope } = call;
    const { resource, link } = records.catalog.homeOf(node);
    const collection = records.collectionOf(resource, scope);
    const paging = pagingOf(call.details.parameters, request.url.searchParams);
    const tests = [...(link ? [belonging(call, link, collection)] : []), ...filtersOf(call, item, collection, paging)];
    const found =
      tests.length > 0 && collection.store.scan("A filter", (_, place) => tests.every((passes) => passes(place)));
    const listing: RowListing = found ? listingOf(found) : collection.store;

    function rankOf(key: string): number | undefined {
      const place = collection.placeOf(key);
      if (place === undefined) return undefined;
      return found ? found.filter((other) => other < place).length : collection.store.rankOf(place);
    }

    const page = pageOf(paging, request.url, listing.size, list.keyword("maxItems") ?? Infinity, rankOf);
    const filler = { draw: records.catalog.draw, index: 0 };
    function bodyFor(shape: ApiShape): Json {
      if (shape !== body) return filler.draw(shape, 0);
      const items = listing
        .slice(page.from, page.to)
        .map((place) => records.view(item, collection.at(place), resource));
      const whole = enclose(body, keys, items, filler);
      if (!isObject(whole)) return whole;
      const paged = withPageMembers(body, whole, keys, page, filler);
      return body.isMemberwise || body.accepts(paged) ? paged : filler.draw(body, 0);
    }
    return { bodyFor, headers: pageHeaders(page, call), index: 0 };
  };
}
