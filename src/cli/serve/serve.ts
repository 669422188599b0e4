import { watchFile } from "node:fs";
import type { AddressInfo } from "node:net";
import { FastResponse, serve } from "srvx/node";
import { messageOf } from "../../../operators/value/describe.js";
import { CAUSE_HEADER, type MockAnswer, printable } from "../../mock/answer.js";
import type { Responder } from "../../mock/responder.js";
import { systemFailure } from "../../output/node/failure.js";
import { paint, Reported, UsageError } from "../report.js";
import { loadResponder, type ServeFlags } from "./load.js";
import { answerOfGate, isLoopback, withCors } from "./origins.js";

const WATCH_INTERVAL = 200;

function logLine({ method, url }: Request, { status, headers }: MockAnswer): string {
  const cause = headers[CAUSE_HEADER] === undefined ? "" : ` ${paint("dim", headers[CAUSE_HEADER])}`;
  return `${printable(`${method} ${url.replace(/^\w+:\/\/[^/]*/, "")}`)} ${status}${cause}\n`;
}

function handlerFor(
  current: () => Responder,
  { host, cors = [], quiet }: ServeFlags,
): (request: Request) => Response | Promise<Response> {
  const rules = { allowed: cors, needsLoopbackHost: isLoopback(host) };
  function send(request: Request, answer: MockAnswer): Response {
    if (!quiet) process.stderr.write(logLine(request, answer));
    return new FastResponse(answer.body, answer);
  }
  return (request) => {
    const refusal = answerOfGate(request, rules);
    if (refusal) return send(request, refusal);
    const finish = (answer: MockAnswer): Response => send(request, withCors(answer, request.headers.get("origin")));
    const answer = current().respond(request);
    return "then" in answer ? answer.then(finish) : finish(answer);
  };
}

/** Files are polled, since an editor may replace one and not change it. While they have a mistake, the last mock serves. */
function watchFiles(paths: Set<string>, reload: () => Promise<void>): void {
  const watched = new Set<string>();
  let latest = Promise.resolve();
  async function onChange(): Promise<void> {
    try {
      await reload();
      process.stderr.write(paint("dim", "The files have changed, and were read again.\n"));
    } catch (error) {
      if (!(error instanceof Reported)) process.stderr.write(`${paint("red", "error")}: ${messageOf(error)}\n`);
      process.stderr.write(paint("dim", "The mock goes on as it was.\n"));
    }
    watchNew();
  }
  function watchNew(): void {
    for (const path of paths) {
      if (!watched.has(path))
        watchFile(path, { interval: WATCH_INTERVAL }, () => void (latest = latest.then(onChange)));
      watched.add(path);
    }
  }
  watchNew();
}

export async function serveCommand(file: string, flags: ServeFlags): Promise<void> {
  const { host, port } = flags;
  if (flags.watch && file === "-") throw new UsageError("--watch needs a file, not standard input.");
  // Node.js would listen on every address.
  if (host === "") throw new UsageError("--host needs an address, such as 127.0.0.1.");
  const paths = new Set([file, ...(flags.options === undefined ? [] : [flags.options])]);
  let responder = await loadResponder(file, flags, paths);
  const fetch = handlerFor(() => responder, flags);
  const server = serve({ fetch, port, hostname: host, silent: true, gracefulShutdown: false, manual: true });
  try {
    await server.serve();
  } catch (error) {
    throw systemFailure(`listen on port ${port} of ${host}`, error);
  }
  if (flags.watch) watchFiles(paths, async () => void (responder = await loadResponder(file, flags, paths)));
  process.stdout.write(
    `http://${host.includes(":") ? `[${host}]` : host}:${(server.node?.server?.address() as AddressInfo).port}/\n`,
  );
  if (!flags.quiet) process.stderr.write(paint("dim", "Ctrl+C stops the mock.\n"));
}
