const named = {
  type: "object",
  required: ["id", "name"],
  additionalProperties: false,
  properties: { id: { type: "integer", minimum: 1 }, name: { type: "string" } },
};

/** The fields of the Petstore's `Pet`. All are required and the lists are bounded, so both sides make as much. */
export const PET_SCHEMA = {
  type: "object",
  required: ["id", "name", "category", "photoUrls", "tags", "status"],
  additionalProperties: false,
  properties: {
    id: { type: "integer", minimum: 1 },
    name: { type: "string" },
    category: named,
    photoUrls: { type: "array", minItems: 1, maxItems: 3, items: { type: "string" } },
    tags: { type: "array", minItems: 1, maxItems: 3, items: named },
    status: { type: "string", enum: ["available", "pending", "sold"] },
  },
};
