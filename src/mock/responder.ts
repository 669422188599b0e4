import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { messageOf } from "../../operators/value/describe.js";
import type { Problems } from "../source/problems.js";
import type { Source } from "../source/read.js";
import { HttpRefusal, jsonAnswer, type MockAnswer, plainRefusal } from "./answer.js";
import { type MockOptions, readMockOptions } from "./options.js";
import { NO_BYTES, readBytes } from "./request.js";
import { WriteRoom } from "./room.js";
import { createRouter, type MockRoute, routeName } from "./router.js";
import { prepareRule } from "./rules.js";
import { prepareSource } from "./source.js";

/** A mock, whatever carries its answers. It never throws, and answers at once where there is nothing to wait for. */
export interface Responder {
  respond(request: Request): MockAnswer | Promise<MockAnswer>;
  reset(): void;
}

const READING_METHODS = ["GET", "HEAD", "OPTIONS"];

function failureOf(thrown: unknown): MockAnswer {
  const error = explainExhaustion(thrown);
  if (!(error instanceof FakelogicError)) return plainRefusal(new HttpRefusal(500, messageOf(error)));
  return plainRefusal(new HttpRefusal(500, error.message + (error.path && ` (at ${error.path})`)), error.code);
}

export function createResponder(source: Source, given: MockOptions, problems: Problems): Responder {
  const settings = readMockOptions(given);
  const { config, options, open } = prepareSource(source, settings, problems);
  const ruleMakers = Object.entries(settings.routes).map(([name, rule]) => prepareRule(name, rule, config, options));

  function start(): (request: Request, bytes: Uint8Array) => MockAnswer {
    const site = open(new WriteRoom());
    const rules = ruleMakers.map((make) => make());
    const routes = [...rules, ...site.routes];
    const list = (): MockAnswer => jsonAnswer(200, { routes: [...new Set(routes.map(routeName))] });
    const index: MockRoute = { method: "GET", path: "/", answer: list };
    const find = createRouter([...routes, index], site.basePaths);
    return ({ method, url: address, headers }, bytes) => {
      try {
        const url = new URL(address);
        const [route, params] = find(method, url.pathname);
        if (settings.readOnly && !READING_METHODS.includes(method) && !rules.includes(route))
          return plainRefusal(new HttpRefusal(403, "This mock is read-only."));
        return route.answer({ url, headers, params, bytes });
      } catch (error) {
        return error instanceof HttpRefusal ? site.refuse(error) : failureOf(error);
      }
    };
  }

  let answer = start();

  function answerSoon(request: Request): MockAnswer | Promise<MockAnswer> {
    if (request.method === "GET") return answer(request, NO_BYTES);
    if (request.method === "HEAD") return { ...answer(request, NO_BYTES), body: undefined };
    return readBytes(request).then(
      (bytes) => answer(request, bytes),
      (error) => (error instanceof HttpRefusal ? plainRefusal(error) : failureOf(error)),
    );
  }

  const wait = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, settings.delay));
  return {
    respond: settings.delay === 0 ? answerSoon : (request) => wait().then(() => answerSoon(request)),
    reset: () => void (answer = start()),
  };
}
