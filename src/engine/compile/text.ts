import { enterFirstPick, enterReference, leaveReference } from "../../../operators/gen/references.js";
import { enterRow, openAllRows } from "../../../operators/gen/rows.js";
import { INDENT, JSON_VALUE, writeJson } from "../../../operators/text/json.js";
import type { Notation } from "../../../operators/text/notation.js";
import type { Sink } from "../../../operators/text/sink.js";
import { estimateCost } from "../../program/cost.js";
import type { Node, RefNode, RepeatNode } from "../../program/program.js";
import { branchesOf, mayBeOmitted, sizeOf, typeOf, unwrap } from "../../program/tree.js";
import { type Operations, referenceOf } from "../operations.js";
import { ByteCode, GIVE_UP, type Writer } from "./bytes.js";
import { type Form, type FunctionBuilder, js } from "./code.js";
import { redrawAtUses } from "./redraw.js";
import { hasMembers, type MemberWriter, ScalarCompiler } from "./scalars.js";
import { type Cell, cellsByMember, type JsonTarget, type RowTarget, type Target, writeCells } from "./target.js";
import { ValueCompiler } from "./values.js";

/** A reference to more nodes or text than this is evaluated as a value, by a function that all uses share. */
const LARGEST_TARGET = { nodes: 40, characters: 256 };
/** Each branch of a row writes every column, so a small config can have very many cells. */
const MOST_CELLS = 50_000;

class TooLarge extends Error {}

/** A member's label, and what writes its value. */
type LabelledMember = readonly [label: string, value: Node | MemberWriter];

const COMMA = 0x2c;

/** No value ends in `[` or `{`. */
const isJustOpened = ({ bytes, length }: Sink): boolean => (bytes[length - 1] | 0x20) === 0x7b;

/** Whether the first row that a reference picks always gives one short value, so that it need try no other. */
function isSureTarget(node: Node, isOutermost = true): boolean {
  const { core } = unwrap(node);
  if (core.kind === "pick") return (isOutermost || core.countRange[0] > 0) && isSureTarget(core.body, false);
  const isShort = estimateCost(core).cost.characters <= LARGEST_TARGET.characters;
  return isShort && !["any", "list"].includes(typeOf(core)) && !mayBeOmitted(core);
}

function isWrittenInPlace({ before, target }: RefNode): boolean {
  return !before && sizeOf(target) <= LARGEST_TARGET.nodes && isSureTarget(target);
}

class TextCompiler {
  private readonly values: ValueCompiler;
  private readonly builder: FunctionBuilder;
  private readonly code: ByteCode;
  private readonly scalars: ScalarCompiler;

  constructor(
    private readonly operations: Operations,
    private readonly form: Form,
    private readonly budget = { cells: MOST_CELLS },
  ) {
    this.values = new ValueCompiler(operations, form);
    this.builder = this.values.builder;
    this.code = new ByteCode(this.builder);
    this.scalars = new ScalarCompiler(this.values, this.code);
  }

  compile(row: Node, target: Target): Writer {
    const { node, unpaid } = redrawAtUses(row);
    this.builder.add(js`run.spendCharacters(${this.builder.literal(unpaid)});`);
    this.writeWhole(node, target);
    return this.builder.build(js`run, sink`);
  }

  /** Writes a node and all that waits, as before a branch ends. */
  private writeWhole(node: Node, target: Target): void {
    this.write(node, target);
    this.code.flush();
  }

  private write(node: Node, target: Target): void {
    if (this.writeTemplate(node, target)) return;
    if (this.builder.isShared || (this.builder.isLong && sizeOf(node) > 1)) this.writeApart(node, target);
    else this.writeComputed(node, target);
  }

  /** In a function of its own, which has none of this one's locals. */
  private writeApart(node: Node, target: Target): void {
    const inner = new TextCompiler(this.operations, this.form, this.budget);
    inner.code.pending = this.code.pending;
    inner.writeComputed(node, target);
    inner.code.callWaiting();
    this.code.call(inner.builder.build(js`run, sink`));
    this.code.pending = inner.code.pending;
  }

  /** Writes what needs no evaluation of its own, or else says no. */
  private writeTemplate(node: Node, target: Target): boolean {
    if (target.kind === "entry") {
      if (mayBeOmitted(node)) return node.kind === "literal";
      this.separate(target.isPreceded);
      this.code.pending += target.label;
      this.write(node, target.value);
    } else if (target.kind === "cells") {
      return this.writeCells(node, target.cells);
    } else if (node.kind === "literal") {
      this.scalars.writeConstant(node.value ?? null, target.kind === "cell" ? target.notation : JSON_VALUE);
    } else if (target.kind === "json" && node.kind === "array") {
      this.writeList(
        "[]",
        node.items.map((item) => ["", item]),
        target,
      );
    } else if (target.kind === "json" && node.kind === "object") {
      this.writeList("{}", [...node.members], target);
    } else {
      return false;
    }
    return true;
  }

  private writeCells(node: Node, cells: readonly Cell[]): boolean {
    if ((this.budget.cells -= cells.length) < 0) throw new TooLarge();
    const isWhole = cells.length === 1 && cells[0].path.length === 0;
    if (isWhole || (node.kind === "literal" && (node.value ?? null) === null)) {
      for (const { before, notation } of cells) {
        this.code.pending += before;
        this.write(node, { kind: "cell", notation });
      }
      return true;
    }
    const groups = node.kind === "object" ? cellsByMember(node, cells) : undefined;
    for (const [member, own] of groups ?? []) this.write(member, { kind: "cells", cells: own });
    return groups !== undefined;
  }

  private writeComputed(node: Node, target: Target): void {
    const { builder, code, values } = this;
    const writeBody = (body: Node): void => {
      this.write(body, target);
      code.callWaiting();
    };
    if (branchesOf(node)) {
      code.flush();
      values.route(node, (branch) => this.writeWhole(branch, target));
    } else if (node.kind === "pick") {
      const rows = builder.constant(this.operations.rowsOf(node));
      builder.add(js`if (!${builder.constant(enterFirstPick)}(run, ${rows}, ${values.value(node.count)})) ${GIVE_UP}`);
      writeBody(node.body);
      builder.add(js`run.position.restore();`);
    } else if (node.kind === "ref" && isWrittenInPlace(node)) {
      this.writeReference(node, target);
    } else if (!values.route(node, writeBody)) {
      if (target.kind === "cells") this.writeCellsOfValue(node, target.cells);
      else if (target.kind === "cell") this.writeCell(node, target.notation);
      else this.writeJson(node, target as JsonTarget);
    }
  }

  private writeReference(node: RefNode, target: Target): void {
    const { builder } = this;
    const at = node.at ? js`${this.values.value(node.at)} ?? null` : js`undefined`;
    builder.add(js`${builder.constant(enterReference)}(run, ${builder.constant(referenceOf(node))}, ${at});`);
    this.writeApart(node.target, target);
    this.code.callWaiting();
    builder.add(js`${builder.constant(leaveReference)}(run);`);
  }

  private writeCellsOfValue(node: Node, cells: readonly Cell[]): void {
    const { builder, code } = this;
    if (!hasMembers(node))
      return code.add(
        js`${builder.constant(writeCells)}(sink, ${builder.constant(cells)}, ${this.values.inline(node)});`,
      );
    const members = this.scalars.evaluateMembers(node);
    for (const { before, path, notation } of cells) {
      code.pending += before;
      const write = path.length === 1 && members.get(path[0]);
      if (write) write(notation);
      else this.scalars.writeConstant(null, notation);
    }
  }

  private writeCell(node: Node, notation: Notation): void {
    const isNested = node.kind === "object" || node.kind === "array" || node.kind === "repeat" || hasMembers(node);
    if (!isNested || !notation.holdsJson) return this.scalars.write(node, notation);
    this.scalars.enclose(notation, () => this.write(node, { kind: "json" }));
  }

  private writeJson(node: Node, target: JsonTarget): void {
    if (node.kind === "repeat") return this.writeRows(node, target);
    if (hasMembers(node)) return this.writeList("{}", [...this.scalars.evaluateMembers(node)], target);
    if (!target.margin || !["any", "list"].includes(typeOf(node))) return this.scalars.write(node, JSON_VALUE);
    const [write, margin] = [this.builder.constant(writeJson), this.builder.literal(target.margin)];
    this.code.add(js`${write}(run, sink, ${this.values.inline(node)}, ${margin});`);
  }

  private separate(isPreceded: boolean): void {
    if (isPreceded) this.code.pending += ",";
    else this.code.add(js`if (!${this.builder.constant(isJustOpened)}(sink)) sink.byte(${COMMA});`);
  }

  private close(bracket: string, { margin }: JsonTarget, isFilled: boolean): void {
    if (margin && !isFilled)
      this.code.add(js`if (!${this.builder.constant(isJustOpened)}(sink)) sink.text(${this.builder.literal(margin)});`);
    this.code.pending += (isFilled ? (margin ?? "") : "") + bracket;
  }

  private writeList(brackets: string, entries: readonly LabelledMember[], target: JsonTarget): void {
    const inner = indented(target);
    let isPreceded = false;
    this.code.pending += brackets[0];
    entries.forEach(([key, value], at) => {
      const label =
        (inner.margin ?? "") + (brackets === "[]" ? "" : `${JSON.stringify(key)}:${inner.margin ? " " : ""}`);
      if (typeof value !== "function" && mayBeOmitted(value))
        return this.write(value, { kind: "entry", label, isPreceded, value: inner });
      if (at > 0) this.separate(isPreceded);
      isPreceded = true;
      this.code.pending += label;
      if (typeof value === "function") value(JSON_VALUE);
      else this.write(value, inner);
    });
    this.close(brackets[1], target, isPreceded);
  }

  private writeRows(node: RepeatNode, target: JsonTarget): void {
    const { builder, code } = this;
    const value = indented(target);
    code.pending += "[";
    code.flush();
    const [count, rows, index] = [
      this.values.value(node.count),
      builder.constant(this.operations.rowsOf(node)),
      builder.name(),
    ];
    const ledgers = builder.define(js`${builder.constant(openAllRows)}(run, ${rows}, ${count})`);
    builder.add(js`for (let ${index} = 0; ${index} < ${count}; ${index}++) {`);
    builder.add(js`${builder.constant(enterRow)}(run, ${rows}, ${index}, ${ledgers});`);
    this.writeWhole(node.body, { kind: "entry", label: value.margin ?? "", isPreceded: false, value });
    builder.add(js`} run.position.restore();`);
    this.close("]", target, false);
  }
}

const indented = ({ margin }: JsonTarget): JsonTarget => ({ kind: "json", margin: margin && margin + INDENT });

export function compileWriter(node: Node, target: RowTarget, operations: Operations, form: Form): Writer | undefined {
  try {
    return new TextCompiler(operations, form).compile(node, target);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
