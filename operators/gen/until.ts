import { FakelogicError } from "../errors.js";
import { truthy } from "../logic/operands.js";
import { type Storage, store } from "../logic/variables.js";
import { REDRAW_STEP } from "../random/position.js";
import type { LazyOperation, Run, Thunk } from "../run.js";
import { describe, formatCount } from "../value/describe.js";

const MOST_DRAWS = 1000;

/** Draws until a value is accepted, each time from another position. `explain` says what is wrong with the last. */
export function redraw(
  run: Run,
  draw: Thunk,
  accepts: (value: unknown) => boolean,
  explain: (value: unknown) => string,
): unknown {
  let value: unknown;
  for (let attempt = 0; attempt < MOST_DRAWS; attempt += 1) {
    run.position.save();
    if (attempt > 0) run.position.descend(REDRAW_STEP, attempt);
    value = draw(run);
    const isAccepted = accepts(value);
    run.position.restore();
    if (isAccepted) return value;
  }
  throw new FakelogicError("EvaluationError", `None of ${formatCount(MOST_DRAWS)} draws ${explain(value)}`);
}

/** `gen.until`. The condition reads the candidate from `slot`. */
export function drawUntil(slot: Storage): LazyOperation {
  const explain = (last: unknown): string =>
    `met the condition of \`gen.until\`; the last was ${describe(last)}. Loosen the condition, or narrow the expression. A variable or binding from outside is not drawn again.`;
  return (run, [draw, holds]) => redraw(run, draw, (value) => (store(run, slot, value), truthy(holds(run))), explain);
}
