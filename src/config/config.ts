import type { Json, JsonObject } from "../../operators/value/json.js";

/** A config, as a person writes it and as `translateJgd` gives it. */
export interface Config {
  $schema?: string;
  metadata?: JsonObject;
  variables?: JsonObject;
  definitions?: JsonObject;
  schema: Json;
}
