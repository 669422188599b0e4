import { loadSource } from "../../library/load.js";
import { Runtime } from "../../engine/runtime.js";
import { Problems } from "../../source/problems.js";
import { planCopy } from "../../database/postgres/copy-text.js";
import { rowPieces } from "../document.js";
import { planOutput } from "../plan.js";
import { type Job, jobRunner, type Outcome, type WorkerData } from "./job.js";
import { loadPlugins } from "./plugins.js";

/** Plans the main thread's documents again, in a worker. */
export async function prepareJobs(data: WorkerData): Promise<(job: Job) => Outcome> {
  const { source, options, plugins, request, copy, trays } = data;
  const runtime = new Runtime(loadSource(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false)));
  return jobRunner(rowPieces(copy ? [planCopy(runtime, request, copy)] : planOutput(runtime, request)), trays);
}
