import { mock } from "../../src/mock/index.js";

/** Calls a mock as `call("POST /users", body, headers)`. A body that is text is sent as it is. */
export function clientOf(source, options = {}) {
  const { fetch, reset } = mock(source, options);
  async function call(route, body = undefined, headers = {}) {
    const [method, path] = route.startsWith("/") ? ["GET", route] : route.split(" ");
    const response = await fetch(
      new Request(`http://localhost${path}`, {
        method,
        body: typeof body === "object" ? JSON.stringify(body) : body,
        headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
      }),
    );
    const text = await response.text();
    const isJson = text !== "" && /json/.test(response.headers.get("content-type"));
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text,
      body: isJson ? JSON.parse(text) : text,
    };
  }
  return Object.assign(call, { reset, get: async (path) => (await call(path)).body });
}

export const linkTo = (relation, { headers }) =>
  new RegExp(`<http://localhost([^>]*)>; rel="${relation}"`).exec(headers.link ?? "")?.[1];
