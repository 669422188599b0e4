/**
 * Entries that bring several parts to a bundle. A message about one of their `own` parts names the group.
 * Unbundled code still loads each part by itself, when it is needed.
 */
export const PART_GROUPS: Readonly<Record<string, Record<"own" | "others", readonly string[]>>> = {
  "json-schema": {
    own: ["json-schema-frontend", "json-schema-validator"],
    others: ["regex", "address-us", "phone", "writing", "yaml"],
  },
};
