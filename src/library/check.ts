import { FakelogicError } from "../../operators/errors.js";
import { variableNotFound } from "../../operators/logic/variables.js";
import { Run } from "../../operators/run.js";
import { nearest } from "../../operators/suggest.js";
import { isObject } from "../../operators/value/json.js";
import { findHints } from "../analysis/hints/hints.js";
import type { Options } from "../config/options.js";
import { estimateCost } from "../program/cost.js";
import { membersOf, type Part, partOf } from "../program/tables.js";
import { type Diagnostic, type Hint, Problems, toDiagnostic } from "../source/problems.js";
import type { Source } from "../source/read.js";
import { loadSource, type Loaded } from "./load.js";

/** Each needs a search through all variables, so only the first are looked at. */
const MOST_INPUTS_CHECKED = 100;

/** A name that no variable has may come as input data, so only one that looks like a mistake gets a warning. */
function warnOfLikelyTypos({ program, problems }: Loaded): void {
  for (const {
    segments: [name],
    visible,
    site,
  } of program.inputs.slice(0, MOST_INPUTS_CHECKED)) {
    if (!visible.isDefinedLater(name) && nearest(name, visible.all().keys()) === undefined) continue;
    problems.warn("VariableNotFound", variableNotFound(name, visible, null).message, program.pointerOf(site));
  }
}

/** Refuses what cannot fit the limits even when its tables are streamed. */
function checkLiteralCounts(loaded: Loaded, part: Part): void {
  const { node } = part;
  if (node.kind === "object") return membersOf(part).forEach((member) => checkLiteralCounts(loaded, member));
  const run = new Run(loaded.settings);
  const { floor, heaviest } = estimateCost(node.kind === "repeat" ? node.body : node);
  loaded.problems.attempt(
    () => loaded.program.pointerOf(heaviest),
    () => run.afford(floor),
  );
}

export interface CheckOptions extends Options {
  /** Also gives hints: what is legal and probably not meant. */
  hints?: boolean;
}

export interface Findings {
  readonly diagnostics: (Diagnostic | Hint)[];
  /** The names that must come as input data. */
  readonly inputs: string[];
}

/** Every problem that shows without generating anything, in the order of the source. */
export function inspect(source: Source, options: CheckOptions, isForEach = false): Findings {
  const problems = Object.assign(new Problems(true), { isForEach });
  let hints: Hint[] = [];
  let inputs: string[] = [];
  try {
    const { hints: wantsHints, ...others } = options ?? {};
    const loaded = loadSource(source, isObject(options as unknown) ? others : options, problems);
    if (wantsHints && !loaded.isTranslated) hints = findHints(loaded.config, loaded.settings, false, loaded.locate);
    inputs = [...new Set(loaded.program.inputs.map(({ segments }) => segments[0]))];
    warnOfLikelyTypos(loaded);
    const { root } = loaded.program;
    for (const node of [
      ...root.bindings.map(({ value }): Part["node"] => ({ kind: "array", items: [value] })),
      root.body,
    ]) {
      checkLiteralCounts(loaded, partOf(node));
    }
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    problems.found.push(toDiagnostic(error));
  }
  const diagnostics = [...problems.found, ...hints].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
  return { diagnostics, inputs };
}
