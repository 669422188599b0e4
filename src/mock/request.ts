import { FakelogicError } from "../../operators/errors.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { messageOf } from "../../operators/value/describe.js";
import { type Json, type JsonObject, setMember } from "../../operators/value/json.js";
import { Problems } from "../source/problems.js";
import { read } from "../source/read.js";
import { HttpRefusal } from "./answer.js";

export interface MockRequest {
  readonly url: URL;
  readonly headers: Headers;
  /** The values of the route's `{names}`, in the path's order. */
  readonly params: ReadonlyMap<string, string>;
  readonly bytes: Uint8Array;
}

export const FORM_TYPE = "application/x-www-form-urlencoded";
export const NO_BYTES = new Uint8Array();
const LARGEST_BODY = 10 * 1024 * 1024;

export async function readBytes({ body }: Request): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    // What is too large is still read, and dropped, since a client that is cut off never sees the answer.
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      const chunk = next.value as Uint8Array;
      size += chunk.length;
      if (size <= LARGEST_BODY) chunks.push(chunk);
      else if (size > 10 * LARGEST_BODY) break;
    }
  } catch (error) {
    throw new HttpRefusal(400, `The body could not be read: ${messageOf(error)}`);
  }
  if (size > LARGEST_BODY) throw new HttpRefusal(413, "The body is larger than 10 MB. Send less.");
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** Without its parameters, in lower case. */
export const bareMediaType = (type: string | null): string => (type ?? "").split(";")[0].trim().toLowerCase();

/** A name that stands several times has a list. */
export function paramsAsObject(params: URLSearchParams): JsonObject {
  const object: JsonObject = {};
  for (const [name, value] of params) {
    const earlier = Object.hasOwn(object, name) ? object[name] : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else setMember(object, name, earlier === undefined ? value : [earlier, value]);
  }
  return object;
}

/** A form's fields, or else JSON, whatever type it claims. Nothing if it is empty. */
export function bodyOf({ bytes, headers }: MockRequest): Json | undefined {
  if (bytes.length === 0) return undefined;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    // curl calls any body a form.
    const isForm = bareMediaType(headers.get("content-type")) === FORM_TYPE && !/^\s*[{[]/.test(text);
    if (isForm) return paramsAsObject(new URLSearchParams(text));
    // Our own parser bounds the depth and keeps large integers exact, but takes comments too.
    const value = read(text, DEFAULT_LIMITS, new Problems(false));
    JSON.parse(text);
    return value;
  } catch (error) {
    const isDeep = error instanceof FakelogicError && error.code === "LimitExceeded";
    const problem = isDeep
      ? `nests more than ${DEFAULT_LIMITS.depth} levels deep.`
      : `is not JSON: ${messageOf(error)}`;
    throw new HttpRefusal(400, `The body ${problem}`);
  }
}
