// The mock server, under a client that costs little beside it.
import { execFileSync, spawn } from "node:child_process";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../support/port.js";
import { githubDocument, installed } from "./installed.js";
import { COMMAND, printGrowth, printRatio, printTimeRatio, race, runNode } from "./measure.js";

const CONNECTIONS = 16;
const BARE = `require("node:http").createServer((_, response) => {
  response.writeHead(200, { "content-type": "application/json" }).end(process.argv[2]);
}).listen(process.argv[1], "127.0.0.1")`;

/** Runs Node.js until it answers this path. */
async function start(argsFor, path) {
  const port = await freePort();
  const child = spawn(process.execPath, argsFor(String(port)), { stdio: "ignore" });
  while (child.exitCode === null) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`).catch(() => sleep(5));
    if (response?.status === 200) return { port, child, body: await response.text() };
    if (response) child.kill();
    if (response) throw new Error(await response.text());
  }
  throw new Error("The server did not start.");
}

const serving =
  (file, ...flags) =>
  (port) => [COMMAND, "serve", file, "--port", port, "-q", ...flags];

let asked = 0;

/** Each connection asks again when an answer starts. The ids go round `ids` records. */
function ask({ port }, count, ids) {
  let left = count;
  const connection = () =>
    new Promise((done, fail) => {
      const socket = connect({ port, host: "127.0.0.1", noDelay: true }).on("error", fail);
      const next = () => {
        if (left-- <= 0) return (socket.destroy(), done());
        socket.write(`GET /pets/${1 + ((asked++ * 7919) % ids)} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`);
      };
      socket.on("connect", next).on("data", (chunk) => {
        const start = chunk.toString("latin1", 0, 12);
        if (start === "HTTP/1.1 200") next();
        else if (start.startsWith("HTTP/")) fail(new Error(String(chunk)));
      });
    });
  return Promise.all(Array.from({ length: CONNECTIONS }, connection));
}

export async function serve({ workloads }) {
  const file = join(workloads, "pets-api.json");
  const prismCommand = join(installed("@stoplight/prism-cli", "5.12.0"), "dist/index.js");
  const ours = await start(serving(file, "--rows", "pets=1e9"), "/pets/1");
  const bare = await start((port) => ["--eval", BARE, port, ours.body], "/");
  const prism = await start(
    (port) => [prismCommand, "mock", "--dynamic", "--verboseLevel", "silent", "-p", port, file],
    "/pets/1",
  );
  try {
    const [few, many, bareTime, prismTime] = await race(
      [
        { run: (count) => ask(ours, count, 25), count: 30_000 },
        { run: (count) => ask(ours, count, 1e9), count: 30_000 },
        { run: (count) => ask(bare, count, 25), count: 30_000 },
        { run: (count) => ask(prism, count, 25), count: 500 },
      ],
      { rounds: 5 },
    );
    for (const [work, time] of [
      ["`serve`: one of 25 records by its id", few],
      ["One of a billion, never the same", many],
    ]) {
      printRatio(work, time, "Prism, dynamic", prismTime, 20);
      printRatio("", time, "`node:http` with fixed bytes", bareTime, 0.5);
    }
  } finally {
    for (const { child } of [ours, bare, prism]) child.kill();
  }
}

export async function serveStart() {
  const file = githubDocument();
  const [ours, parsing] = await race([
    { run: async () => (await start(serving(file), "/repos/octocat/hello")).child.kill() },
    { run: () => runNode(["--eval", 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', file]) },
  ]);
  printTimeRatio(
    "`serve` on GitHub's document, until it has answered with a repository",
    ours,
    "Node.js only parsing it",
    parsing,
    4,
  );
}

export async function serveMemory({ workloads }) {
  const server = await start(serving(join(workloads, "pets-api.json"), "--rows", "pets=1e9"), "/pets/1");
  const begin = performance.now();
  async function after(count) {
    await ask(server, count, 1e9);
    const kilobytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.child.pid)]));
    return { seconds: (performance.now() - begin) / 1000, megabytes: (kilobytes * 1024) / 1e6 };
  }
  printGrowth("`serve` after 200,000 and a million reads of different records", await after(2e5), await after(8e5));
  server.child.kill();
}
