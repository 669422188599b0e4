import type { Runtime } from "../engine/runtime.js";
import { type RowsRequest, select, slicesOf } from "../engine/selection.js";
import { recordsBySettings } from "../library/calls.js";
import { treeText } from "../output/tree.js";
import { paint } from "./report.js";

const MOST_EXPLAINED = 20;

/** Shows a record's calls on standard error. A failure is left for the run itself to report. */
export function createExplainer(runtime: Runtime): (index: number, data: unknown, title?: string) => void {
  const { investigate } = recordsBySettings(runtime)(undefined);
  return (index, data, title) =>
    void process.stderr.write((title ? `${paint("dim", title)}\n` : "") + treeText(investigate(index, data).tree));
}

/** Explains the first records of a run. Tables are explained as the one record that they are. */
export function explainRun(runtime: Runtime, request: RowsRequest): void {
  const selection = select(runtime, runtime.layout.kind === "tables" ? request : { ...request, table: undefined });
  const { from, to } = selection.kind === "records" ? slicesOf(selection, request)[0] : { from: 0, to: 1 };
  const explain = createExplainer(selection.session.runtime);
  for (let index = from; index < Math.min(to, from + MOST_EXPLAINED); index += 1)
    explain(index, request.data, to - from > 1 ? `Record ${index + 1}` : undefined);
  if (to - from > MOST_EXPLAINED)
    process.stderr.write(paint("dim", `Only ${MOST_EXPLAINED} records are explained. Pick others with --offset.\n`));
}
