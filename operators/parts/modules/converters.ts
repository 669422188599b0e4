// For the validation libraries that cannot give their own JSON Schema. They read a schema of any version as plain data.
export { toJsonSchema as fromValibot } from "@valibot/to-json-schema";
export { toJSONSchema as fromZod4 } from "zod/v4/core";
export { zodToJsonSchema as fromZod3 } from "zod-to-json-schema";
