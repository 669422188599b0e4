import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { describe } from "../../operators/value/describe.js";
import { Problems } from "../source/problems.js";
import type { Source } from "../source/read.js";
import type { MockOptions } from "./options.js";
import { createResponder, type Responder } from "./responder.js";

export type { MockOptions };

/** An API that answers from a source. Both functions work when they are taken from it. */
export interface Mock {
  readonly fetch: (request: Request) => Promise<Response>;
  /** Forgets all writes. */
  readonly reset: () => void;
}

function prepare(source: Source, options: MockOptions): Responder {
  try {
    return createResponder(source, options, new Problems(false));
  } catch (error) {
    throw explainExhaustion(error);
  }
}

/**
 * A mock API for an OpenAPI document, a config or a JGD definition.
 *
 * @example await mock(readFileSync("api.json")).fetch(new Request("http://localhost/pets/1"))
 */
export function mock(source: Source, options: MockOptions = {}): Mock {
  const { respond, reset } = prepare(source, options);
  return {
    async fetch(request) {
      if (typeof request?.url !== "string" || typeof request.headers?.get !== "function") {
        const message = `A mock takes a Request, not ${describe(request)}. Pass \`new Request("http://localhost/…")\`.`;
        throw new FakelogicError("InvalidConfig", message);
      }
      const { status, headers, body } = await respond(request);
      return new Response(body, { status, headers });
    },
    reset,
  };
}
