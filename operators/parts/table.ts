/**
 * The parts besides the locales. The part `name` is `modules/name.ts`, and its entry is `fakelogic/name`.
 * The library imports only this table's type, or else a bundler would take in every part.
 */
export const PARTS = {
  decimal: () => import("./modules/decimal.js"),
  keyed: () => import("./modules/keyed.js"),
  regex: () => import("./modules/regex.js"),
};
