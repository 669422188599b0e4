import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { generate } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";
import { ROOT } from "../support/command.js";

const post = (config, more = {}) => JSON.stringify({ config, ...more });
const refused = (code, status = 400, place = {}) => [status, { error: expect.objectContaining({ code, ...place }) }];
const person = { schema: { name: { fake: "name" }, id: { fake: "uuid" } } };
const accumulator = { var: "accumulator" };

/** Each gives a body, and the status and answer that it must get. */
const REQUESTS = [
  (n) => [post({ schema: { "*": [{ var: "total" }, 2] } }, { data: { total: n } }), 200, { result: n * 2 }],
  (n) => [post(person, { seed: n }), 200, { result: generate(person, { seed: n }) }],
  () => [
    '{"config": {"schema": {"__proto__": {"admin": true}, "a": {"var": ["admin", null]}}}}',
    200,
    JSON.parse('{"result": {"__proto__": {"admin": true}, "a": null}}'),
  ],
  () => ["{not json", ...refused("BadRequest")],
  () => ["null", ...refused("InvalidConfig")],
  () => [post('{\n"schema": [1 2]}'), ...refused("ConfigParse", 400, { line: 2 })],
  () => [post({ schema: { fake: "nope" } }), ...refused("FakeOperatorError", 400, { path: "/schema" })],
  () => [post({ schema: { var: "nope" } }), ...refused("VariableNotFound")],
  () => [post({ schema: { "/": [1, 0] } }), ...refused("EvaluationError")],
  () => [post(person, { seed: {} }), ...refused("InvalidConfig")],
  () => [post({ schema: { "gen.repeat": [1e12, 1] } }), ...refused("LimitExceeded")],
  () => [
    post({ schema: { reduce: [Array(60).fill(0), { merge: [accumulator, accumulator] }, [1]] } }),
    ...refused("LimitExceeded"),
  ],
  () => [post({ schema: { fake: ["lorem.lines", 90_000] } }), ...refused("LimitExceeded")],
  () => [
    `{"config": {"schema": {"var": "a"}}, "data": {"a": ${"[".repeat(5e4)}${"]".repeat(5e4)}}}`,
    ...refused("LimitExceeded"),
  ],
  () => [post({ schema: "a".repeat(300_000) }), ...refused("BadRequest", 413)],
];

test("the example backend answers many good, bad and oversized requests rightly, and stays up", async () => {
  const server = spawn(process.execPath, ["docs/examples/backend.mjs"], {
    cwd: ROOT,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => server.kill());
  const [url] = await once(createInterface(server.stdout), "line");
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);

  const total = Math.max(runs(1000).numRuns, REQUESTS.length);
  let sent = 0;
  async function client() {
    while (sent < total) {
      const [body, status, answer] = REQUESTS[sent % REQUESTS.length](sent++);
      const response = await fetch(url, { method: "POST", body });
      expect([response.status, await response.json()]).toEqual([status, answer]);
    }
  }
  await Promise.all([client(), client(), client(), client()]);
  expect([(await fetch(url)).status, server.exitCode]).toEqual([405, null]);
});
