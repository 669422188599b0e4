import type { Answer, EditorDraft, Question, Tasks } from "../protocol.js";

/** A worker that does one task at a time. */
export interface Runner {
  /** Stops the task before it. The answer is undefined if this one is stopped in turn. */
  ask<Task extends keyof Tasks>(task: Task, draft: EditorDraft): Promise<Answer<ReturnType<Tasks[Task]>> | undefined>;
  stop(): void;
}

const WORKER_FAILED = {
  severity: "error",
  code: "EvaluationError",
  message: "The worker that generates the data failed or could not be loaded. Reload the page.",
  path: "",
} as const;

export function createRunner(): Runner {
  let worker: Worker | undefined;
  let abandon: (() => void) | undefined;

  // The library does not pause, so ending its thread is the only way to interrupt it.
  function stop(): void {
    if (!abandon) return;
    worker?.terminate();
    abandon();
    worker = abandon = undefined;
  }

  return {
    stop,
    ask(task, draft) {
      stop();
      const current = (worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
      return new Promise((resolve) => {
        abandon = () => {
          current.onmessage = current.onerror = null;
          resolve(undefined);
        };
        current.onmessage = ({ data }) => {
          abandon = undefined;
          resolve(data);
        };
        current.onerror = () => {
          resolve({ problem: WORKER_FAILED });
          stop();
        };
        current.postMessage({ task, draft } satisfies Question);
      });
    },
  };
}
