// Prism's way to ask for another response: `Prefer: code=404, example=NAME`, or `__code` and `__example`.
import { describe, listNames } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import { responseFor } from "../../frontends/json-schema/openapi/bodies.js";
import type { ApiResponse, OperationDetails } from "../../frontends/json-schema/openapi/details.js";
import { HttpRefusal } from "../answer.js";
import type { MockRequest } from "../request.js";
import { usualResponse } from "./resources.js";
import { statusOf } from "./responses.js";

export interface PreferredResponse {
  readonly response: ApiResponse;
  readonly status: number;
  readonly example: Json | undefined;
}

function preferenceOf(name: "code" | "example", { url, headers }: MockRequest): string | undefined {
  const prefer = headers.get("prefer");
  const [, quoted, bare] = (prefer && new RegExp(`(?:^|[,; ])${name}=(?:"([^"]*)"|([^,;]*))`).exec(prefer)) || [];
  return quoted ?? bare?.trim() ?? (url.search === "" ? undefined : (url.searchParams.get(`__${name}`) ?? undefined));
}

export function preferredResponse(details: OperationDetails, request: MockRequest): PreferredResponse | undefined {
  const [code, name] = [preferenceOf("code", request), preferenceOf("example", request)];
  if (code === undefined && name === undefined) return undefined;
  const { responses } = details;
  const ofCode = code !== undefined && /^[2-5]\d\d$/.test(code) ? responseFor(responses, code) : undefined;
  if (code !== undefined && !ofCode)
    throw new HttpRefusal(
      400,
      `The operation has no response ${describe(code)}. It has ${listNames(responses.map(({ key }) => key))}.`,
    );
  const choices = (ofCode ? [ofCode] : [usualResponse(details), ...responses]).filter((each) => each !== undefined);
  const response = choices.find(({ content }) => name === undefined || content?.examples.has(name));
  if (response) {
    const example = name === undefined ? undefined : response.content?.examples.get(name);
    return { response, status: code === undefined ? statusOf(response) : Number(code), example };
  }
  const names = [...new Set(choices.flatMap(({ content }) => [...(content?.examples.keys() ?? [])]))].filter(Boolean);
  throw new HttpRefusal(
    400,
    `The operation has no example ${describe(name)}. It has ${listNames(names) || "none with a name"}.`,
  );
}
