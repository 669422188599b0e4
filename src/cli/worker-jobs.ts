import { loadSource } from "../library/load.js";
import { Runtime } from "../engine/runtime.js";
import { Problems } from "../source/problems.js";
import { type BulkSetup, planBulk } from "../database/bulk.js";
import { rowPieces } from "../output/document.js";
import { planOutput } from "../output/plan.js";
import { jobRunner, type WorkerData } from "../output/node/job.js";
import { loadPlugins } from "../output/node/plugins.js";
import { linesRunner } from "./each/records.js";

/** Plans the main thread's documents again, in a worker. */
export async function prepareJobs(data: WorkerData & BulkSetup): Promise<(job: never) => unknown> {
  const { source, options, plugins, request, bulk, buffers } = data;
  const runtime = new Runtime(loadSource(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false)));
  if (data.isForEach) return linesRunner(runtime, request);
  const documents = bulk ? [planBulk(runtime, request, bulk)] : planOutput(runtime, request);
  return jobRunner(rowPieces(documents), buffers);
}
