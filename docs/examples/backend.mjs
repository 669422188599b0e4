// Evaluates a posted config against posted data: POST / with {"config": ..., "data": ..., "seed": ...}.
import { createServer } from "node:http";
import { FakelogicError, generate, stringify } from "fakelogic";

const MOST_BODY_BYTES = 256 * 1024;
// Evaluation blocks the thread, so the limits are far below the defaults: a request takes a tenth of a second at worst.
const limits = { depth: 50, values: 100_000, characters: 1_000_000 };

/** The body as text, or undefined if it is too large. What is too much is read and dropped, so the answer arrives. */
async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MOST_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

function refusal(status, code, message, place = {}) {
  return [status, { error: { code, message, ...place } }];
}

function evaluate(body) {
  let posted;
  try {
    posted = JSON.parse(body);
  } catch {
    return refusal(400, "BadRequest", "The body is not JSON.");
  }
  try {
    // A config posted as a string gets lines and columns in its errors.
    return [200, { result: generate(posted?.config, { data: posted?.data, seed: posted?.seed, limits }) }];
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const { code, message, path, line, column } = error;
    return refusal(400, code, message, { path, line, column });
  }
}

async function answer(request) {
  if (request.method !== "POST") return refusal(405, "BadRequest", "Use POST.");
  const body = await readBody(request);
  return body === undefined ? refusal(413, "BadRequest", "The body is too large.") : evaluate(body);
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => {
    console.error(error);
    return refusal(500, "Internal", "The request could not be answered.");
  });
  response.writeHead(status, { "Content-Type": "application/json" }).end(stringify(body));
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
