// A value from another realm (a Jest test, `node:vm`, a frame) has other prototypes, but the same tag. Fake timers
// replace the global `Date` in the same way.

const { toString } = Object.prototype;

export function isDate(value: unknown): value is Date {
  return typeof value === "object" && (toString.call(value) === "[object Date]" || value instanceof Date);
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return toString.call(value) === "[object ArrayBuffer]";
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || ["[object Error]", "[object DOMException]"].includes(toString.call(value));
}

/** Whether the value is a `Map`, a `Set` or a promise, whose contents are not its members. */
export function isOpaque(value: object): boolean {
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  return tag === "Map" || tag === "Set" || tag === "Promise";
}
