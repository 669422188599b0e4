import type { PartsOf } from "../../operators/parts/registry.js";

/**
 * The parts that operators/parts/table.ts may not import. The part `name-frontend` is `name/translate.ts`.
 * Only the build and the playground import this table.
 */
export const FRONT_END_PARTS = {
  "json-schema-frontend": () => import("./json-schema/translate.js"),
};

declare module "../../operators/parts/registry.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges with the registry's interface
  interface Parts extends PartsOf<typeof FRONT_END_PARTS> {}
}
