import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/**
 * The median time of each contender, in µs for one of its `count` items.
 * Contenders take turns in each round, so that a slow spell of the machine hits them all.
 */
export async function race(contenders, { rounds = 7, warmUps = 1 } = {}) {
  const times = contenders.map(() => []);
  for (let round = -warmUps; round < rounds; round += 1) {
    for (const [at, { run, count = 1 }] of contenders.entries()) {
      const start = performance.now();
      await run(count);
      if (round >= 0) times[at].push(((performance.now() - start) * 1000) / count);
    }
  }
  return times.map(median);
}

const REPORT_PEAK = `data:text/javascript,import {isMainThread} from "node:worker_threads";
  if (isMainThread) process.on("exit", () => process.stderr.write(String(process.resourceUsage().maxRSS)))`;

/** Runs Node.js with its output discarded, and gives what it wrote to standard error. */
export function runNode(args) {
  return new Promise((done, fail) => {
    const child = spawn(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    child.on("close", (status) => (status === 0 ? done(errors) : fail(new Error(errors))));
  });
}

/** The command's time in seconds and its peak resident memory in MB. */
export async function profileCommand(args) {
  const start = performance.now();
  const kilobytes = Number(await runNode(["--import", REPORT_PEAK, COMMAND, ...args, "--quiet"]));
  return { seconds: (performance.now() - start) / 1000, megabytes: (kilobytes * 1024) / 1e6 };
}

export function formatTime(microseconds) {
  const [unit, size] = [
    ["s", 1e6],
    ["ms", 1e3],
    ["µs", 1],
  ].find(([, size]) => microseconds >= size) ?? ["ns", 1e-3];
  return `${Number((microseconds / size).toPrecision(3))} ${unit}`;
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printRatio(work, ours, peerName, peer, target) {
  const ratio = peer / ours;
  const verdict = target === undefined ? "" : `${target}x${ratio < target ? ", missed" : ""}`;
  printRow(work, formatTime(ours), peerName, formatTime(peer), `${Number(ratio.toPrecision(3))}x`, verdict);
}

export const ratio = (large, small) => `${(large / small).toFixed(2)}x`;

/** For work that should take at most `most` times the other's time. */
export function printTimeRatio(work, ours, otherName, other, most) {
  const verdict = `at most ${most}x${ours / other > most ? ", missed" : ""}`;
  printRow(work, formatTime(ours), otherName, formatTime(other), `time ${ratio(ours, other)}`, verdict);
}

export const summary = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

/** Two results of `profileCommand`. */
export function printGrowth(work, small, large) {
  const growth = `time ${ratio(large.seconds, small.seconds)}, peak ${ratio(large.megabytes, small.megabytes)}`;
  printRow(work, summary(small), summary(large), growth);
}
