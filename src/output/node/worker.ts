import { Tinypool } from "tinypool";
import { load } from "../../library/load.js";
import { Runtime } from "../../engine/runtime.js";
import { Problems } from "../../source/problems.js";
import { planCopy } from "../database/postgres/copy-text.js";
import { rowPieces } from "../document.js";
import { planOutput } from "../plan.js";
import { jobRunner, type WorkerData } from "./job.js";
import { loadPlugins } from "./plugins.js";

// In a worker this would end only the thread, and the pool would never answer its jobs.
process.exit = (status) => {
  throw new Error(`it called process.exit(${status ?? ""})`);
};

const { source, options, plugins, request, copy, trays } = Tinypool.workerData as WorkerData;
const loaded = load(source, { ...options, ...(await loadPlugins(plugins)) }, new Problems(false));
const runtime = new Runtime(loaded);

export default jobRunner(rowPieces(copy ? [planCopy(runtime, request, copy)] : planOutput(runtime, request)), trays);
