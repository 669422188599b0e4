// The keys of a collection's records: all different, and each leading back to its place.
import { member } from "../../../operators/logic/member.js";
import { formatCount } from "../../../operators/value/describe.js";
import { isCount, type Json } from "../../../operators/value/json.js";
import { HttpRefusal } from "../answer.js";
import { asPathText } from "../text.js";
import { readAs } from "./conform.js";
import type { ShapeDraw } from "./draws.js";
import type { ApiResource } from "./resources.js";

export interface KeyBook {
  /** Fewer than were asked for, if the schema has no more keys. */
  readonly count: number;
  at(place: number): Json;
  placeOf(key: string): number | undefined;
  /** A key for a new record. It may be in use, and another `turn` gives another. */
  fresh(turn: number): Json | undefined;
}

/** Up to so many records, each keeps the key that it is generated with. */
const MOST_NOTED = 1000;
const MOST_KEY_TRIES = 20;

export function keyTest({ shape, key, parameter }: ApiResource): (value: Json | undefined) => value is Json {
  const own = key === undefined ? undefined : shape?.members.get(key);
  return (value): value is Json => {
    if (value === undefined || typeof value === "object" || /^\.{0,2}$/.test(asPathText(value))) return false;
    return (own?.accepts(value) ?? true) && (!parameter || readAs(parameter, asPathText(value)) !== undefined);
  };
}

function numberedKeys(first: number, count: number, isKey: (value: Json) => boolean): KeyBook {
  return {
    count,
    at: (place) => first + place,
    placeOf: (key) =>
      String(Number(key)) === key &&
      Number.isInteger(Number(key)) &&
      Number(key) - first < count &&
      Number(key) >= first
        ? Number(key) - first
        : undefined,
    fresh: (turn) => [first + count + turn].find(isKey),
  };
}

/** The end of each key is its place. */
function stampedKeys(
  count: number,
  drawKey: (index: number) => Json | undefined,
  isKey: (value: Json) => boolean,
): KeyBook {
  const width = String(count).length;
  function at(place: number): Json {
    const [drawn, stamp] = [asPathText(drawKey(place) ?? ""), String(place).padStart(width, "0")];
    const overwritten = drawn.slice(0, Math.max(1, drawn.length - width)) + stamp;
    const key = [...(/\d/.test(drawn) ? [overwritten] : []), `${drawn}-${stamp}`, overwritten].find(isKey);
    if (key !== undefined) return key;
    throw new HttpRefusal(
      500,
      `The schema's keys have no room for ${formatCount(count)} records. Ask for ${MOST_NOTED} at most.`,
    );
  }
  return {
    count,
    at,
    placeOf: (key) => [Number(key.slice(-width))].find((place) => isCount(place) && place < count && at(place) === key),
    fresh: (turn) => at(count + turn),
  };
}

function notedKeys(
  count: number,
  drawKey: (index: number) => Json | undefined,
  isKey: (value: Json | undefined) => value is Json,
): KeyBook {
  const keys: Json[] = [];
  const places = new Map<string, number>();
  function freeKey(index: number): Json | undefined {
    const isFree = (key: Json | undefined): boolean => isKey(key) && !places.has(asPathText(key));
    const own = drawKey(index);
    if (isFree(own)) return own;
    for (let attempt = 1; attempt <= MOST_KEY_TRIES; attempt += 1) {
      const other = drawKey(index + attempt * 2 ** 32);
      if (isFree(other)) return other;
    }
    return [typeof own === "string" ? `${own}-${index + 1}` : undefined, String(index + 1), index + 1].find(isFree);
  }
  for (let key = freeKey(0); key !== undefined && keys.length < count; key = freeKey(keys.length))
    places.set(asPathText(key), keys.push(key) - 1);
  return {
    count: keys.length,
    at: (place) => keys[place],
    placeOf: (key) => places.get(key),
    fresh: (turn) => freeKey(count + turn),
  };
}

/** The records are those of the resource's shape from the index `start`. With `isSet`, the user has set their key. */
export function createKeyBook(
  resource: ApiResource,
  count: number,
  start: number,
  isSet: boolean,
  draw: ShapeDraw,
): KeyBook {
  const { shape, key, parameter } = resource;
  const isKey = keyTest(resource);
  const own = key === undefined ? undefined : shape?.members.get(key);
  const bounds = [own, parameter].map((each) => Math.ceil(each?.keyword("minimum") ?? 1));
  const first = Math.max(1, ...bounds);
  if (!isSet && [first, first + 1, first + Math.max(0, count - 1)].every(isKey))
    return numberedKeys(first, count, isKey);

  function drawKey(index: number): Json | undefined {
    const inRecord = shape && key !== undefined ? (member(draw(shape, start + index), key) as Json) : undefined;
    return isKey(inRecord) ? inRecord : [own, parameter].map((each) => each && draw(each, start + index)).find(isKey);
  }
  return (count > MOST_NOTED ? stampedKeys : notedKeys)(count, drawKey, isKey);
}
