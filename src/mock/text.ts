import { isObject } from "../../operators/value/json.js";

/** A value as a path or a query would spell it. No method of the value is called, since a request may have written it. */
export function asPathText(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => (item === null ? "" : asPathText(item))).join();
  return isObject(value) ? "[object Object]" : String(value);
}
