/** An object whose members are each made when first read, and are ordinary members from then on. */
export function lazyMembers<T>(keys: readonly string[], make: (key: string) => T): Record<string, T> {
  const members: Record<string, T> = {};
  for (const key of keys) {
    const set = (value: T): T => Object.defineProperty(members, key, { value, writable: true })[key];
    Object.defineProperty(members, key, { get: () => set(make(key)), set, enumerable: true, configurable: true });
  }
  return members;
}
