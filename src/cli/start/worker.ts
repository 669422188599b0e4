import { Tinypool } from "tinypool";
import type { WorkerData } from "../../output/node/job.js";
import type * as Jobs from "../worker-jobs.js";
import { canStartLinked, startLinked } from "./linked.js";

// In a worker this would end only the thread, and the pool would never answer its jobs.
process.exit = (status) => {
  throw new Error(`it called process.exit(${status ?? ""})`);
};

const data = Tinypool.workerData as WorkerData;
const { prepareJobs } =
  canStartLinked && data.plugins.length === 0
    ? startLinked<typeof Jobs>("worker-jobs", import.meta.url).entry
    : await import("../worker-jobs.js");

export default await prepareJobs(data);
