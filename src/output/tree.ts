import { stringify } from "../../operators/value/stringify.js";
import type { TreeLine } from "../library/explain.js";

const LONGEST_VALUE = 80;
const DEEPEST = 30;

/** The members of a template that lead from a call's parent to it. */
function labelOf(path: string, parent: TreeLine | undefined): string {
  const inside = parent && `${parent.path}/${parent.operator.replace("/", "~1")}`;
  const rest = inside && path.startsWith(inside) ? path.slice(inside.length).replace(/^(\/\d+)+/, "") : path;
  return rest === "" ? "" : `${rest.slice(1).slice(-LONGEST_VALUE)}: `;
}

function valueText({ value }: TreeLine): string {
  if (value === undefined) return "failed";
  const text = typeof value === "number" ? String(value) : stringify(value);
  return `→ ${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}…` : text}`;
}

/** A trace as text: a call a line, indented under the call that it is an argument of. */
export function treeText(lines: readonly TreeLine[]): string {
  const parents: TreeLine[] = [];
  const texts = lines.map((line) => {
    const { depth, path, operator, column } = line;
    parents[depth] = line;
    const place = line.line === undefined ? "" : `  (${line.line}:${column})`;
    const indent = "  ".repeat(Math.min(depth, DEEPEST));
    const text = `${indent}${labelOf(path, parents[depth - 1])}${operator} ${valueText(line)}${place}`;
    return `${text.replace(/\p{Cc}/gu, "\uFFFD")}\n`;
  });
  return texts.join("") || "No call was evaluated.\n";
}
