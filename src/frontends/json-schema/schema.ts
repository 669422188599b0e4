import type { Json } from "../../../operators/value/json.js";
import type { NativeType } from "./libraries/natives.js";

export const JSON_TYPES = ["object", "array", "string", "integer", "number", "boolean", "null"] as const;
export type JsonType = (typeof JSON_TYPES)[number];

/**
 * A schema of any draft, with the keywords and the meaning of 2020-12. References are followed, so schemas form a graph
 * that may have cycles, with one object for each place in the source. `true` has no keywords, and `false` no `types`.
 */
export interface Schema {
  /** Where it stands in the source. In another document, it is the place of the reference that leads there. */
  readonly pointer: string;
  /** Of a definition or a component, and of any other target of a reference. No two are equal. */
  readonly name?: string;
  readonly title?: string;

  readonly types?: readonly JsonType[];
  /** Also for `const`. */
  readonly enum?: readonly Json[];
  /** Also for `example` and `default`. They need not be valid. */
  readonly examples?: readonly Json[];
  readonly default?: Json;
  readonly description?: string;
  /** From `x-faker`: the arguments of `fake`. */
  readonly fake?: readonly Json[];
  readonly format?: string;
  readonly contentEncoding?: string;
  /** What a validation library takes in place of this JSON. */
  readonly native?: NativeType;

  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;

  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  /** From `formatMinimum` and its kin: the inclusive bounds of a date or a date-time, in milliseconds. */
  readonly earliest?: number;
  readonly latest?: number;

  readonly prefixItems?: readonly Schema[];
  readonly items?: Schema;
  readonly unevaluatedItems?: Schema;
  readonly contains?: Schema;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;

  readonly properties?: ReadonlyMap<string, Schema>;
  readonly patternProperties?: ReadonlyMap<string, Schema>;
  readonly additionalProperties?: Schema;
  readonly unevaluatedProperties?: Schema;
  readonly propertyNames?: Schema;
  readonly required?: readonly string[];
  /** Also for `dependencies`, and for `dependentRequired`, as a schema with `required`. */
  readonly dependentSchemas?: ReadonlyMap<string, Schema>;
  readonly minProperties?: number;
  readonly maxProperties?: number;

  /** The target of a `$ref` comes first. */
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly not?: Schema;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;

  /** A member that is left out unless it is required: a `writeOnly` one in a response, a `readOnly` one in a request. */
  readonly isHidden?: boolean;
  /** OpenAPI's discriminator: the value of a member where the value is of this schema. It makes no value invalid. */
  readonly tag?: readonly [member: string, value: string];
  /** Of a base with a discriminator: each with its tag. A value is made as one of them, but need not be one. */
  readonly subtypes?: readonly Schema[];
  /** Of a branch of `oneOf`: what its values are made to meet, so that they match no other. It makes no value invalid. */
  readonly distinction?: Schema;
}
