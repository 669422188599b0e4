import type { Run, Thunk } from "../run.js";

/** Evaluates a definition in a frame whose first slots hold the arguments. */
export function useDefinition(run: Run, args: readonly unknown[], body: Thunk): unknown {
  run.enterFrame();
  for (let at = 0; at < args.length; at += 1) run.slots[at] = args[at];
  const value = body(run);
  run.leaveFrame();
  return value;
}
