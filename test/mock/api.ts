export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
export const list = (items) => ({ type: "array", items });
export const json = (schema, more = {}) => ({ content: { "application/json": { schema, ...more } } });
export const [text, integer] = [{ type: "string" }, { type: "integer" }];
export const query = (name, schema = integer) => ({ name, in: "query", schema });
const inPath = (name, schema) => [{ name, in: "path", required: true, schema }];
const gives = (schema, parameters = []) => ({
  parameters,
  responses: { 200: json(schema), 404: json(ref("Problem")) },
});
const takes = (body, status, schema, more = {}) => ({
  requestBody: { required: true, ...json(body) },
  responses: { [status]: json(schema), 422: json(ref("Problem")), ...more },
});
const uuid = { type: "string", format: "uuid" };
const nullable = { type: ["string", "null"] };

export const API = {
  openapi: "3.1.0",
  servers: [
    { url: "https://{host}/{version}", variables: { host: { default: "example.com" }, version: { default: "v1" } } },
  ],
  paths: {
    "/users": {
      get: gives(
        object({
          data: list(ref("UserSummary")),
          meta: object({ total: integer, page: integer, totalPages: integer, next: nullable }),
        }),
        [query("page"), query("per_page", { ...integer, default: 10 })],
      ),
      post: takes(ref("User"), 201, ref("User")),
    },
    "/users/{id}": {
      parameters: inPath("id", integer),
      get: gives(ref("User")),
      put: takes(ref("User"), 200, ref("User")),
      patch: takes(object({ name: text, role: text }, []), 200, ref("User")),
      delete: { responses: { 204: {} } },
    },
    "/users/{id}/posts": {
      parameters: inPath("id", integer),
      get: gives(list(ref("Post"))),
      post: takes(object({ title: text }), 201, ref("Post")),
    },
    "/users/{id}/keys": { parameters: inPath("id", integer), get: gives(list(object({ id: uuid, user_id: text }))) },
    "/posts": {
      get: gives(list(ref("Post")), [query("offset"), query("limit")]),
      post: takes(object({ slug: text, title: text, userId: integer }, ["title"]), 201, ref("Post"), {
        409: json(ref("Problem")),
      }),
    },
    "/posts/{slug}": { parameters: inPath("slug", text), get: gives(object({ post: ref("Post") })) },
    "/tags": {
      get: gives(object({ items: list(ref("Tag")), next_cursor: nullable }), [query("cursor", text), query("limit")]),
      post: takes(ref("Tag"), 200, ref("Tag")),
    },
    "/tags/{tagId}": { parameters: inPath("tagId", uuid), get: gives(ref("Tag")) },
    "/labels": { get: gives(list(ref("Tag"))) },
    "/settings": {
      get: gives(object({ theme: text, size: integer })),
      patch: takes(object({ theme: text }), 200, object({ theme: text })),
    },
    "/report": {
      get: {
        responses: {
          200: {
            headers: { "X-Rate-Limit": { schema: { ...integer, example: 60 } } },
            content: { "text/csv": { example: "a,b\n" } },
          },
        },
      },
    },
    "/motto": {
      get: { responses: { 200: json(undefined, { examples: { short: { value: "hi" }, long: { value: "hello" } } }) } },
    },
    "/broken": { get: gives({ ...integer, minimum: 2, maximum: 1 }) },
  },
  components: {
    schemas: {
      UserSummary: object({ id: integer, name: text, role: text, rank: integer }),
      User: object(
        {
          id: { ...integer, readOnly: true },
          name: text,
          email: { ...text, format: "email" },
          role: { enum: ["admin", "guest"] },
          password: { ...text, writeOnly: true },
        },
        ["id", "name", "role"],
      ),
      Post: object({ slug: text, title: text, userId: integer, user: ref("UserSummary") }),
      Tag: object({ id: uuid, name: text }),
      Problem: object({ status: integer, detail: text }),
    },
  },
};
