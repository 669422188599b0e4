import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import { messageOf } from "../../../operators/value/describe.js";
import { toDiagnostic } from "../../source/problems.js";
import type { Answer, Question, Tasks } from "../protocol.js";
import { explain } from "./explain.js";
import { grids } from "./grids.js";
import { inspectDraft } from "./inspect.js";
import { withParts } from "./parts.js";
import { samples } from "./samples.js";
import { download, preview } from "./text.js";

const TASKS: Tasks = { inspect: inspectDraft, preview, grids, explain, download, samples };

async function answer({ task, draft }: Question): Promise<Answer<unknown>> {
  try {
    return { result: await withParts(() => TASKS[task](draft)) };
  } catch (thrown) {
    const error = explainExhaustion(thrown);
    const known = error instanceof FakelogicError ? error : new FakelogicError("EvaluationError", messageOf(error));
    return { problem: toDiagnostic(known) };
  }
}

self.onmessage = async ({ data }: MessageEvent<Question>) => self.postMessage(await answer(data));
