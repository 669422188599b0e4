import { isObject, type Json, setMember } from "../../operators/value/json.js";
import type { WrittenCall } from "../program/program.js";

/** Calls after so many are only counted, and containers after so many values are left out. */
const MOST_CALLS = 5000;
const MOST_VALUES = 500_000;
const DEEPEST = 200;
const LEFT_OUT = "…";

export interface TracedCall {
  readonly call: WrittenCall;
  /** The number of calls around it. */
  readonly depth: number;
  /** Absent where it failed. */
  value?: Json;
}

/** Records the calls of one evaluation. It takes nothing from the limits, so that explaining changes no answer. */
export class Trace {
  /** In the order in which they start, and in the order in which they end. */
  readonly started: TracedCall[] = [];
  readonly ended: TracedCall[] = [];
  leftOut = 0;
  private depth = 0;
  private valuesLeft = MOST_VALUES;

  /** Evaluates a node that stands for these calls, innermost first. */
  record(calls: readonly WrittenCall[], evaluate: () => unknown, outermost = calls.length - 1): unknown {
    if (outermost < 0) return evaluate();
    const call = calls[outermost];
    const traced: TracedCall = { call, depth: this.depth };
    const isKept = this.started.length < MOST_CALLS;
    if (isKept) this.started.push(traced);
    else this.leftOut += 1;
    this.depth += 1;
    try {
      const value = this.recordInner(calls, evaluate, outermost - 1);
      if (isKept) {
        traced.value = call.value === undefined ? this.copy(value, 0) : call.value;
        this.ended.push(traced);
      }
      return value;
    } finally {
      this.depth -= 1;
    }
  }

  /** Calls that analysis has folded away stand side by side, before the rest is evaluated. */
  private recordInner(calls: readonly WrittenCall[], evaluate: () => unknown, last: number): unknown {
    if (last >= 0 && calls[last].value === undefined) return this.record(calls, evaluate, last);
    for (const call of calls.slice(0, last + 1)) this.record([call], () => call.value);
    return evaluate();
  }

  private copy(value: unknown, depth: number): Json {
    if (typeof value !== "object" || value === null)
      return typeof value === "function" ? null : ((value ?? null) as Json);
    if (this.valuesLeft <= 0 || depth > DEEPEST) return LEFT_OUT;
    if ("toJSON" in value && typeof value.toJSON === "function") return this.copy(value.toJSON(), depth + 1);
    const entries = Object.entries(value);
    if ((this.valuesLeft -= 1 + entries.length) <= 0) return LEFT_OUT;
    const copy = isObject(value) ? {} : [];
    for (const [key, member] of entries) setMember(copy, key, this.copy(member, depth + 1));
    return copy;
  }
}
