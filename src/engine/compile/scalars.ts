import type { Sampler } from "../../../operators/fake/sampler.js";
import { JSON_PART, JSON_TEXT, JSON_VALUE } from "../../../operators/text/json.js";
import { HALF_PAIR } from "../../../operators/text/marks.js";
import { closeText, type Notation, writeValue } from "../../../operators/text/notation.js";
import type { Text } from "../../../operators/text/text.js";
import { isNumberType, isTextType, type Json } from "../../../operators/value/json.js";
import type { Node } from "../../program/program.js";
import { isCat, typeOf, unguarded } from "../../program/tree.js";
import { type ByteCode, GIVE_UP } from "./bytes.js";
import { type Code, type FunctionBuilder, js } from "./code.js";
import { writerOf } from "./random-text.js";
import type { ValueCompiler } from "./values.js";

const textOf = (node: Node): Text | undefined => (node.kind === "fake" ? node.sampler.text : undefined);

export type MemberWriter = (notation: Notation) => void;

/** The type, such as `person`, whose object this node gives. That always has the same members, in the same order. */
function samplerOf(node: Node): Sampler | undefined {
  if (node.kind === "result") return samplerOf(node.value);
  const isWhole = node.kind === "read" && node.segments.length === 1 && !node.visible.element;
  const source = isWhole ? node.binding?.value : node;
  return source?.kind === "fake" ? source.sampler : undefined;
}

export const hasMembers = (node: Node): boolean => samplerOf(node)?.members !== undefined;

/** Writes the statements that write one value in a notation. */
export class ScalarCompiler {
  private readonly builder: FunctionBuilder;

  constructor(
    private readonly values: ValueCompiler,
    private readonly code: ByteCode,
  ) {
    this.builder = values.builder;
  }

  writeConstant(value: Json, notation: Notation): void {
    try {
      this.code.pending += notation.spell(value);
    } catch {
      // That is an error only in a row that has the value.
      this.code.add(GIVE_UP);
    }
  }

  write(node: Node, notation: Notation): void {
    const { builder, code } = this;
    const type = typeOf(node);
    const parts = isCat(node) ? node.args : undefined;
    if (notation === JSON_VALUE && isTextType(type)) return this.writeJsonString(parts ?? [node]);
    if (parts || textOf(node)) return this.writeText(parts ?? [node], notation);
    const value = this.values.inline(node);
    if (isNumberType(type) && notation.hasBareNumbers) return code.add(js`sink.number(${value});`);
    if (type !== "boolean") return this.writeAny(value, notation);
    const before = code.pending;
    for (const outcome of [true, false]) {
      builder.add(outcome ? js`if (${value}) {` : js`else {`);
      code.pending = before;
      this.writeConstant(outcome, notation);
      code.add(js`}`);
    }
  }

  writeAny(value: Code, notation: Notation): void {
    this.code.add(js`${this.builder.constant(writeValue)}(sink, ${this.builder.constant(notation)}, ${value});`);
  }

  /** For a node that `hasMembers`. An object that is only written needs no copy, but pays for one. */
  evaluateMembers(node: Node): Map<string, MemberWriter> {
    const { builder, code } = this;
    const { members = {}, draft: makeDraft } = samplerOf(node) as Sampler;
    const keys = Object.keys(members);
    const source = node.kind === "result" ? node.value : node;
    if (source !== node)
      builder.add(js`run.spendValues(${1 + keys.length}); run.spendCharacters(${keys.join("").length});`);
    const draft = source.kind === "fake" && !builder.isShared ? makeDraft?.() : undefined;
    const object = draft ? builder.constant(draft) : this.values.inline(source);
    if (draft && source.kind === "fake")
      builder.add(js`run.open(${builder.constant(source.key)}); ${object}.draw(run);`);
    const memberWriter = (key: string): MemberWriter =>
      draft && typeof Reflect.get(draft, key) === "function"
        ? (notation) => this.enclose(notation, () => code.add(js`${object}[${key}](sink);`))
        : (notation) => this.writeAny(js`${object}[${key}]`, notation);
    return new Map(keys.map((key) => [key, memberWriter(key)]));
  }

  /** Makes one text in the notation of all that `writeContent` writes. */
  enclose(notation: Notation, writeContent: () => void): void {
    const { builder, code } = this;
    code.pending += notation.quote;
    code.flush();
    const [start, outer] = [builder.define(js`sink.length - ${notation.quote.length}`), builder.define(js`sink.marks`)];
    builder.add(js`sink.marks = 0;`);
    writeContent();
    const { quote, marks, accepts } = notation;
    const isAccepted = accepts
      ? js`${builder.constant(accepts)}(sink.bytes, ${start} + ${quote.length}, sink.length)`
      : true;
    code.add(js`if ((sink.marks & ${marks | HALF_PAIR}) === 0 && ${isAccepted}) {`);
    code.pending += quote;
    code.add(
      js`} else ${builder.constant(closeText)}(sink, ${builder.constant(notation)}, ${start}); sink.marks |= ${outer};`,
    );
  }

  /** JSON escapes each character by itself, so a string is written part by part. */
  private writeJsonString(parts: readonly Node[]): void {
    const { code } = this;
    const notation = parts.length > 1 ? JSON_PART : JSON_TEXT;
    code.pending += '"';
    for (const part of parts) {
      if (part.kind === "literal") this.writeConstant(String(part.value), notation);
      else if (textOf(unguarded(part)) || isNumberType(typeOf(unguarded(part)))) this.writeText([part], notation);
      else this.writeAny(this.values.inline(part), notation);
    }
    code.pending += '"';
  }

  private writeText(parts: readonly Node[], notation: Notation): void {
    const writeParts = (): void => parts.forEach((part) => this.writePart(part));
    const needsNoCheck = (inner: Node): boolean =>
      isNumberType(typeOf(inner)) || ((textOf(inner)?.marks ?? HALF_PAIR) & (notation.marks | HALF_PAIR)) === 0;
    if (notation.accepts || !parts.map(unguarded).every(needsNoCheck)) return this.enclose(notation, writeParts);
    this.code.pending += notation.quote;
    writeParts();
    this.code.pending += notation.quote;
  }

  private writePart(part: Node): void {
    const { builder, code, values } = this;
    const inner = unguarded(part);
    if (inner.kind === "fake" && inner.sampler.text) {
      const write = builder.constant(writerOf(inner.sampler.text, builder.isShared));
      code.add(js`${write}(run.open(${builder.constant(inner.key)}), sink);`);
    } else if (isNumberType(typeOf(inner))) {
      code.add(js`sink.number(${values.inline(inner)});`);
    } else {
      code.add(js`sink.markedText(${values.inline(part)});`);
    }
  }
}
