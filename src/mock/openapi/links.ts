// The members of a record that refer to records of another collection.
import { member } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { asPathText } from "../text.js";
import { readAs } from "./conform.js";
import { lastWordsOf, memberCalled, nounOf, snakeCased } from "./names.js";
import type { ApiResource } from "./resources.js";

export interface ApiLink {
  readonly name: string;
  /** The same for `userId` and `user`, which mean one record. */
  readonly subject: string;
  readonly target: ApiResource;
  /** The member of the target that is held, or that tells which record is embedded. */
  readonly targetMember: string;
  readonly isEmbedded: boolean;
  readonly isList: boolean;
  /** Of what it holds, or of an element of that. */
  readonly shape: ApiShape;
}

export type ResourceFinder = (noun: string) => ApiResource | undefined;

const REFERENCE = /^(.+)_(id|gid|sid|uuid|slug|key)s?$/;
const VARIANT =
  /(^|_)(simple|mini|minimal|base|full|summary|compact|short|nullable|response|dto|model|object|ref|reference)(?=_|$)/g;

function firstFound(names: readonly string[], find: ResourceFinder): ApiResource | undefined {
  for (const name of names) {
    const found = find(nounOf(name));
    if (found?.key !== undefined) return found;
  }
  return undefined;
}

export function linksOf(resource: ApiResource, find: ResourceFinder): ApiLink[] {
  const members = [...(resource.shape?.members ?? [])].filter(([name]) => name !== resource.key);
  const parts = members.map(([name, whole]) => ({ name, shape: whole.element ?? whole, isList: !!whole.element }));
  const embedded = parts.flatMap(({ name, shape, isList }): ApiLink[] => {
    if (shape.members.size === 0) return [];
    const components = shape.components.slice(0, 1).map((component) => snakeCased(component).replace(VARIANT, ""));
    const target = firstFound([...components, ...lastWordsOf(name)], find);
    const targetMember = [target?.key, "id"].find(
      (key) => key && shape.members.has(key) && target?.shape?.members.has(key),
    );
    return target && targetMember
      ? [{ name, subject: nounOf(name), target, targetMember, isEmbedded: true, isList, shape }]
      : [];
  });
  const held = parts.flatMap(({ name, shape, isList }): ApiLink[] => {
    const [, words, ending] = REFERENCE.exec(snakeCased(name)) ?? [];
    if (!words || shape.members.size > 0) return [];
    const subject = nounOf(words);
    const target = embedded.find((link) => link.subject === subject)?.target ?? firstFound(lastWordsOf(words), find);
    if (!target?.shape || (target === resource && find(subject) === resource)) return [];
    const own = snakeCased(target.key as string).endsWith(ending) ? target.key : undefined;
    const targetMember = own ?? memberCalled(ending, target.shape.members);
    return targetMember ? [{ name, subject, target, targetMember, isEmbedded: false, isList, shape }] : [];
  });
  return [...held, ...embedded];
}

/** What a record's link holds of its target, as text. */
export function heldBy(record: Json | undefined, link: ApiLink): string | undefined {
  const value = member(record, link.name);
  const held = link.isEmbedded ? member(value, link.targetMember) : value;
  return (held ?? null) === null ? undefined : asPathText(held);
}

/** The value by which a link refers to this record, or to these. An id may be text on one side and a number on the other. */
export function referenceTo(targets: readonly Json[], link: ApiLink): JsonObject {
  const values = targets.filter(isObject).flatMap((target) => {
    const held = member(target, link.targetMember) as Json | undefined;
    if (link.isEmbedded) return [target];
    const value = held === undefined || link.shape.accepts(held) ? held : readAs(link.shape, asPathText(held));
    return value === undefined ? [] : [value];
  });
  return link.isList || values.length > 0 ? { [link.name]: link.isList ? values : values[0] } : {};
}
