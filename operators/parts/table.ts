import type { PartsOf } from "./registry.js";

/**
 * The parts besides the locales. The part `name` is `modules/name.ts`, and its entry is `fakelogic/name`.
 * The library does not import this table, or else a bundler would take in every part.
 */
export const PARTS = {
  address: () => import("./modules/address.js"),
  "address-fr": () => import("./modules/address-fr.js"),
  "address-in": () => import("./modules/address-in.js"),
  "address-jp": () => import("./modules/address-jp.js"),
  "address-us": () => import("./modules/address-us.js"),
  converters: () => import("./modules/converters.js"),
  decimal: () => import("./modules/decimal.js"),
  "json-schema-validator": () => import("./modules/json-schema-validator.js"),
  keyed: () => import("./modules/keyed.js"),
  phone: () => import("./modules/phone.js"),
  regex: () => import("./modules/regex.js"),
  writing: () => import("./modules/writing.js"),
  yaml: () => import("./modules/yaml.js"),
};

declare module "./registry.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges with the registry's interface
  interface Parts extends PartsOf<typeof PARTS> {}
}
