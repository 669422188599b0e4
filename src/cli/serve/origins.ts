// Which pages may use the server. Any site that a developer visits could otherwise read and write the mock.
import { describe } from "../../../operators/value/describe.js";
import { HttpRefusal, type MockAnswer, plainRefusal } from "../../mock/answer.js";

const LOOPBACK = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

export const isLoopback = (host: string): boolean => LOOPBACK.test(host) || host === "::1";

export interface OriginRules {
  readonly allowed: readonly string[];
  /** A foreign name that leads to loopback is a page's trick to count as the same origin. */
  readonly needsLoopbackHost: boolean;
}

const refusal = (message: string): MockAnswer => plainRefusal(new HttpRefusal(403, message));

/** The answer to a request that is refused, or that only asks what is allowed. */
export function answerOfGate(
  { method, headers }: Request,
  { allowed, needsLoopbackHost }: OriginRules,
): MockAnswer | undefined {
  const [host, origin] = [headers.get("host"), headers.get("origin")];
  if (needsLoopbackHost && host !== null && !LOOPBACK.test(host))
    return refusal(`The host ${describe(host)} is not this machine's. Use localhost, or serve with --host.`);
  if (origin === null) return undefined;
  if (!LOOPBACK.test(origin.replace(/^https?:\/\//, "")) && !allowed.includes(origin) && !allowed.includes("*"))
    return refusal(`Pages from ${describe(origin)} are not allowed. Name that origin with --cors.`);
  const wanted = method === "OPTIONS" ? headers.get("access-control-request-method") : null;
  if (wanted === null) return undefined;
  const allowance = {
    "access-control-allow-methods": wanted,
    "access-control-allow-headers": headers.get("access-control-request-headers") ?? "",
    "access-control-allow-private-network": "true",
  };
  return withCors({ status: 204, headers: allowance }, origin);
}

export function withCors(answer: MockAnswer, origin: string | null): MockAnswer {
  if (origin === null) return answer;
  const headers = {
    ...answer.headers,
    "access-control-allow-origin": origin,
    "access-control-allow-credentials": "true",
    "access-control-expose-headers": Object.keys(answer.headers).join(", "),
    vary: "Origin",
  };
  return { ...answer, headers };
}
