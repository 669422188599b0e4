import { FakelogicError } from "../../operators/errors.js";
import type { Ledger } from "../../operators/gen/ledger.js";
import { enterRow, openRows } from "../../operators/gen/rows.js";
import { explainExhaustion } from "../../operators/limits.js";
import { store } from "../../operators/logic/variables.js";
import type { Run, Unit } from "../../operators/run.js";
import type { Sink } from "../../operators/text/sink.js";
import type { Json } from "../../operators/value/json.js";
import { estimateCost } from "../program/cost.js";
import { type Binding, type Node, type CostEstimate } from "../program/program.js";
import type { RowSource } from "../program/sources.js";
import type { Part } from "../program/tables.js";
import type { Writer } from "./compile/bytes.js";
import { charge, type Runtime } from "./runtime.js";

export interface RecordInput {
  readonly record: number;
  readonly data: unknown;
}

/** What the cursors of one run share. */
export interface Session {
  readonly runtime: Runtime;
  /** The number and the input data of the record that is written at this index. */
  readonly inputOf: (index: number) => RecordInput;
  /** So that a table's `uniqueBy` is worked out once for all tables that refer to it. */
  readonly ledgers: Map<object, Ledger>;
  /** The variables and bindings around the tables. They are kept for the whole run, so they share one allowance. */
  readonly bound: Map<Binding, unknown>;
  readonly allowance: Run;
}

/** A writer may make room for more than it writes. */
const ROOM_AHEAD = 4096;

/** Gives any row of a table, or any record, by its index. Each has the limits to itself. */
export class Cursor {
  private readonly part: Part | undefined;
  private readonly unit: Unit;
  private readonly estimate: CostEstimate;
  private readonly run: Run;
  private moveTo: ((index: number) => void) | undefined;
  private length = Infinity;

  /** Without a part, the rows are the records. A part that is no `gen.repeat` has one row. */
  constructor(
    readonly session: Session,
    readonly source: RowSource,
  ) {
    const { runtime } = session;
    this.part = source.part;
    this.unit = runtime.engine.unitOf(source.node);
    this.estimate = estimateCost(source.node);
    this.run = runtime.createRun();
  }

  get count(): number {
    try {
      this.moveTo ??= this.open();
      return this.length;
    } catch (thrown) {
      throw this.failure(thrown);
    }
  }

  /** Runs work on the table or its latest row, and points any error at the table. */
  aboutRow<T>(work: (run: Run) => T): T {
    try {
      return work(this.run);
    } catch (thrown) {
      // A database's refusal has a place of its own.
      if (!(explainExhaustion(thrown) instanceof FakelogicError)) throw thrown;
      throw this.session.runtime.locate(thrown, this.part?.node.kind === "repeat" ? this.part.node.site : 0);
    }
  }

  value(index: number): Json {
    try {
      this.enter(index);
      return this.unit.evaluate(this.run) as Json;
    } catch (thrown) {
      throw this.failure(thrown);
    }
  }

  /** The rows at an index: one, or those of a group. */
  rows(index: number): readonly Json[] {
    const value = this.value(index);
    return this.source.isGroup ? (value as Json[]) : [value];
  }

  /** Writes nothing after any error or near the `characters` limit, so that only the evaluation of a value decides those. */
  tryWriting(writer: Writer, index: number, sink: Sink): boolean {
    const { run } = this;
    const start = sink.length;
    sink.ceiling = start + run.limits.characters + ROOM_AHEAD;
    try {
      this.enter(index);
      writer(run, sink);
      if (2 * (sink.length - start) <= run.charactersLeft) return true;
    } catch {
      this.close();
    } finally {
      sink.ceiling = Infinity;
    }
    sink.length = start;
    return false;
  }

  private enter(index: number): void {
    (this.moveTo ??= this.open())(index);
    charge(this.run, this.estimate);
  }

  private evaluate(node: Node): unknown {
    charge(this.run, estimateCost(node));
    return this.session.runtime.engine.unitOf(node).evaluate(this.run);
  }

  private boundValue(binding: Binding): unknown {
    const { run } = this;
    const { bound, allowance } = this.session;
    if (bound.has(binding)) return bound.get(binding);
    [run.valuesLeft, run.charactersLeft] = [allowance.valuesLeft, allowance.charactersLeft];
    bound.set(binding, this.evaluate(binding.value));
    [allowance.valuesLeft, allowance.charactersLeft] = [run.valuesLeft, run.charactersLeft];
    return bound.get(binding);
  }

  private open(): (index: number) => void {
    const { run, part } = this;
    const { runtime, inputOf, ledgers } = this.session;
    const moveToRecord = (index: number): void => {
      const { record, data } = inputOf(index);
      run.begin(record, data);
      run.moveToRecord();
    };
    if (!part) return moveToRecord;

    moveToRecord(0);
    run.isStreaming = true;
    run.ledgers = ledgers;
    for (const wrapper of part.trail) {
      if (wrapper.kind === "shifted") this.evaluate(wrapper.shift);
      else for (const binding of wrapper.bindings) store(run, binding, this.boundValue(binding));
    }
    this.length = part.node.kind === "repeat" ? (this.evaluate(part.node.count) as number) : 1;
    if (part.node.kind !== "repeat") return () => run.refill();
    const rows = runtime.engine.operations.rowsOf(part.node);
    const ledger = openRows(run, rows, this.length);
    return (index) => {
      run.refill();
      enterRow(run, rows, index, ledger);
    };
  }

  private close(): void {
    this.run.unwind();
    this.moveTo = undefined;
  }

  private failure(thrown: unknown): Error {
    this.close();
    return this.session.runtime.locate(thrown, this.run.site);
  }
}
