// The option `routes`: an expression as an endpoint.
import { FakelogicError } from "../../operators/errors.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import { OPTION_NAMES, type Options } from "../config/options.js";
import { createGenerator, type DataGenerator } from "../library/generator.js";
import { loadSource } from "../library/load.js";
import { childPointer } from "../source/pointer.js";
import { Problems } from "../source/problems.js";
import { HttpRefusal, jsonAnswer, plainRefusal } from "./answer.js";
import { bodyOf, paramsAsObject } from "./request.js";
import type { MockRoute } from "./router.js";

const ROUTE = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)\s+(\/[^\s?#]*)$/i;
const INPUTS = ["params", "query", "headers", "body"];

function routeError(name: string, problem: string, { code = "InvalidConfig", path = "" } = {}): FakelogicError {
  const within = path.startsWith("/schema") ? path.slice("/schema".length) : "";
  return new FakelogicError(code as FakelogicError["code"], `In the route ${quoteName(name)}: ${problem}`, {
    path: childPointer("/routes", name) + within,
  });
}

function compileRoute(name: string, config: Config, options: Options): DataGenerator {
  try {
    const loaded = loadSource(config, options, new Problems(false));
    const { inputs, pointerOf } = loaded.program;
    const unknown = inputs.find(
      ({ segments, site }) => !INPUTS.includes(segments[0]) && /^\/schema/.test(pointerOf(site)),
    );
    if (!unknown) return createGenerator(loaded);
    const [start] = unknown.segments;
    const known = [...INPUTS, ...Object.keys(config.variables ?? {})];
    const ending = didYouMean(nearest(start, known), `A route can read ${listNames(known)}.`);
    throw new FakelogicError("VariableNotFound", `There is no ${quoteName(start)}${ending}`, {
      path: pointerOf(unknown.site),
    });
  } catch (error) {
    throw error instanceof FakelogicError ? routeError(name, error.message, error) : error;
  }
}

/** Gives a function that makes the route, counting its requests from 0. `config` lends its variables and definitions. */
export function prepareRule(name: string, rule: Json, config: Config | undefined, options: Options): () => MockRoute {
  const [, method, path] = ROUTE.exec(name.trim()) ?? [];
  if (!path || path.includes("/:"))
    throw routeError(name, 'Name it by a method and a path, with parameters in braces: "POST /quotes/{id}".');
  const general = Object.fromEntries(Object.entries(options).filter(([option]) => OPTION_NAMES.includes(option)));
  const generator = compileRoute(name, { ...config, schema: rule }, general);
  const settings = options.now === undefined ? { now: "now" } : undefined;
  return () => {
    let requests = 0;
    return {
      method: method.toUpperCase(),
      path,
      answer(request) {
        const data = {
          params: Object.fromEntries(request.params),
          query: paramsAsObject(request.url.searchParams),
          headers: Object.fromEntries(request.headers),
          body: bodyOf(request) ?? null,
        };
        try {
          return jsonAnswer(200, generator.at(requests++, data, settings));
        } catch (error) {
          if (!(error instanceof FakelogicError)) throw error;
          return plainRefusal(new HttpRefusal(400, error.message), error.code);
        }
      },
    };
  };
}
