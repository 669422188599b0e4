import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { systemFailure } from "../output/node/failure.js";
import { paint } from "./report.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 4747;
const ANY_PORT = 0;
/** Beside the bundle that this file ships in. */
const FOLDER = fileURLToPath(new URL("./playground", import.meta.url));

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page has a policy of its own, but a worker obeys only the one that comes with its script. */
const POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** By the path that asks for each. A request only ever picks from these, and so cannot name another file. */
function readFiles(): Map<string, Buffer> {
  try {
    return new Map(readdirSync(FOLDER).map((name) => [`/${name}`, readFileSync(join(FOLDER, name))]));
  } catch (error) {
    throw systemFailure(`read the playground's files in ${FOLDER}`, error);
  }
}

function respond(files: ReadonlyMap<string, Buffer>, request: IncomingMessage, response: ServerResponse): void {
  const [asked] = (request.url ?? "/").split("?");
  const path = asked === "/" ? "/index.html" : asked;
  const file = files.get(path);
  const send = (status: number, type: string, body: Buffer | string): void => {
    response.writeHead(status, {
      Allow: "GET, HEAD",
      "Cache-Control": "no-cache",
      "Content-Length": Buffer.byteLength(body),
      "Content-Security-Policy": POLICY,
      "Content-Type": `${type}; charset=utf-8`,
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  };
  if (request.method !== "GET" && request.method !== "HEAD") send(405, "text/plain", "Only GET and HEAD are served.\n");
  else if (file === undefined) send(404, "text/plain", "There is no such file.\n");
  else send(200, MEDIA_TYPES[extname(path)] ?? "text/plain", file);
}

/** A port that was asked for is used or refused; the usual one gives way to any that is free. */
async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), "listening");
  } catch (error) {
    const failure = systemFailure(`listen on port ${port ?? USUAL_PORT}`, error);
    if (port !== undefined || failure.code !== "EADDRINUSE") throw failure;
    await listen(server, ANY_PORT);
  }
}

export async function playgroundCommand(flags: { port?: number }): Promise<void> {
  const files = readFiles();
  const server = createServer((request, response) => respond(files, request, response));
  await listen(server, flags.port);
  process.stdout.write(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  process.stderr.write(paint("dim", "Open this address in a browser. Ctrl+C stops the playground.\n"));
}
