import { load } from "../library/load.js";
import { Runtime } from "../engine/runtime.js";
import { Problems } from "../source/problems.js";
import { planCopy } from "../database/postgres/copy-text.js";
import { rowPieces } from "../output/document.js";
import { planOutput } from "../output/plan.js";
import { type Job, jobRunner, type JobOutcome, type WorkerData } from "../output/node/job.js";
import { loadPlugins } from "../output/node/plugins.js";

/** Plans the main thread's documents again, in a worker. */
export async function prepareJobs(data: WorkerData): Promise<(job: Job) => JobOutcome> {
  const { source, options, plugins, request, copy, trays } = data;
  const runtime = new Runtime(load(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false)));
  return jobRunner(rowPieces(copy ? [planCopy(runtime, request, copy)] : planOutput(runtime, request)), trays);
}
