import { enterRow, openAllRows } from "../../../operators/gen/rows.js";
import type { Run } from "../../../operators/run.js";
import { writeJson } from "../../../operators/text/json.js";
import { packWords } from "../../../operators/text/pack.js";
import type { Sink } from "../../../operators/text/sink.js";
import { isNumberType, isTextType } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { FakeNode, Node, RepeatNode } from "../../program/program.js";
import { branchesOf, typeOf } from "../../program/tree.js";
import type { Operations } from "../operations.js";
import { type Form, type FunctionBuilder, js } from "./code.js";
import { ValueCompiler } from "./values.js";

/**
 * Writes a node's value as JSON text, without building it.
 * Text that goes straight into the sink is not charged; at most twice its bytes would have been.
 */
export type Writer = (run: Run, sink: Sink) => void;

const COMMA = 0x2c;
/** Longer constant text is copied in a loop, not word by word. */
const MOST_UNROLLED_WORDS = 4;

function writesPlainText(node: Node): node is FakeNode {
  return node.kind === "fake" && node.sampler.text?.isPlain === true;
}

/** Escaping the parts of a `cat` one by one is wrong only where two of them could join into a surrogate pair. */
function canWriteInParts(parts: readonly Node[]): boolean {
  let mayEndInHalfPair = false;
  for (const part of parts) {
    const text = part.kind === "literal" ? String(part.value) : undefined;
    const inner = part.kind === "call" ? part.args[0] : part;
    if (text?.isWellFormed() || writesPlainText(inner) || isNumberType(typeOf(inner))) mayEndInHalfPair &&= !text;
    else if (mayEndInHalfPair) return false;
    else mayEndInHalfPair = true;
  }
  return true;
}

class TextCompiler {
  /** Constant text waits here, so that neighbouring pieces become one copy. */
  private pending = "";
  /** In a shared function the writers of its values wait too, to be called in one loop. */
  private writers: Writer[] = [];
  private readonly builder: FunctionBuilder;
  private readonly values: ValueCompiler;

  constructor(operations: Operations, form: Form) {
    this.values = new ValueCompiler(operations, form);
    this.builder = this.values.builder;
  }

  build(): Writer {
    return this.builder.build(js`run, sink`);
  }

  /** Writes a node and all that waits, as before a branch ends. */
  writeWhole(node: Node): void {
    this.write(node);
    this.flush();
  }

  private callWriters(): void {
    const { builder, writers } = this;
    if (writers.length === 0) return;
    const writeAll: Writer = (run, sink) => {
      for (const write of writers) write(run, sink);
    };
    builder.add(js`${builder.constant(writeAll)}(run, sink);`);
    this.writers = [];
  }

  private flush(): void {
    this.callWriters();
    if (this.pending === "") return;
    const { builder } = this;
    const { words, spans } = packWords([this.pending]);
    const size = spans[1];
    this.pending = "";
    if (builder.isShared || words.length > MOST_UNROLLED_WORDS)
      return builder.add(js`sink.words(${builder.constant(words)}, 0, ${builder.literal(size)});`);
    builder.add(js`sink.reserve(${size});`);
    words.forEach((word, at) => builder.add(js`sink.view.setFloat64(sink.length + ${at * 8}, ${word}, true);`));
    builder.add(js`sink.length += ${size};`);
  }

  private write(node: Node): void {
    if (node.kind === "literal") {
      this.pending += stringify(node.value);
    } else if (node.kind === "array" && !node.omits) {
      this.writeList(
        "[]",
        node.items.map((item) => ["", item]),
      );
    } else if (node.kind === "object" && !node.omits) {
      this.writeList(
        "{}",
        [...node.members].map(([key, member]) => [`${JSON.stringify(key)}:`, member]),
      );
    } else if (this.builder.isShared) {
      const inner = new TextCompiler(this.values.operations, "shared");
      inner.pending = this.pending;
      inner.writeComputed(node);
      this.writers.push(inner.build());
      this.pending = inner.pending;
    } else {
      this.writeComputed(node);
    }
  }

  private writeComputed(node: Node): void {
    const writeBody = (body: Node): void => {
      this.write(body);
      this.callWriters();
    };
    if (node.kind === "repeat" && !node.omits) {
      this.writeRows(node);
    } else if (node.kind === "logic" && node.operator === "cat" && canWriteInParts(node.args)) {
      this.writeString(node.args);
    } else if (branchesOf(node)) {
      this.flush();
      this.values.route(node, (branch) => this.writeWhole(branch));
    } else if (!this.values.route(node, writeBody)) {
      this.writeValue(node);
    }
  }

  private writeList(brackets: string, entries: readonly [label: string, node: Node][]): void {
    this.pending += brackets[0];
    entries.forEach(([label, node], at) => {
      this.pending += (at > 0 ? "," : "") + label;
      this.write(node);
    });
    this.pending += brackets[1];
  }

  private writeRows(node: RepeatNode): void {
    const { builder } = this;
    this.pending += "[";
    this.flush();
    const [count, rows, index] = [
      this.values.value(node.count),
      builder.constant(this.values.operations.rowsOf(node)),
      builder.name(),
    ];
    const ledger = builder.define(js`${builder.constant(openAllRows)}(run, ${rows}, ${count})`);
    builder.add(js`for (let ${index} = 0; ${index} < ${count}; ${index}++) { if (${index} > 0) sink.byte(${COMMA});`);
    builder.add(js`${builder.constant(enterRow)}(run, ${rows}, ${index}, ${ledger});`);
    this.writeWhole(node.body);
    builder.add(js`} run.position.restore();`);
    this.pending += "]";
  }

  /** Writes text parts, guarded as `cat` has them or bare, as one JSON string. */
  private writeString(parts: readonly Node[]): void {
    const { builder } = this;
    this.pending += '"';
    for (const part of parts) {
      const inner = part.kind === "call" && part.isGuard ? part.args[0] : part;
      if (part.kind === "literal") {
        this.pending += JSON.stringify(part.value).slice(1, -1);
        continue;
      }
      this.flush();
      if (writesPlainText(inner) && inner.sampler.text) {
        builder.add(js`${builder.constant(inner.sampler.text.write)}(run.open(${builder.constant(inner.key)}), sink);`);
      } else if (isNumberType(typeOf(inner))) {
        builder.add(js`sink.number(${this.values.value(inner)});`);
      } else {
        builder.add(js`sink.escapedText(${this.values.value(part)});`);
      }
    }
    this.pending += '"';
  }

  private writeValue(node: Node): void {
    const { builder } = this;
    const type = typeOf(node);
    if (isTextType(type)) return this.writeString([node]);
    const value = this.values.value(node);
    const before = this.pending;
    if (type === "boolean") {
      for (const outcome of [true, false]) {
        builder.add(outcome ? js`if (${value}) {` : js`else {`);
        this.pending = before + String(outcome);
        this.flush();
        builder.add(js`}`);
      }
      return;
    }
    this.flush();
    builder.add(isNumberType(type) ? js`sink.number(${value});` : js`${builder.constant(writeJson)}(sink, ${value});`);
  }
}

export function compileWriter(node: Node, operations: Operations, form: Form): Writer {
  const compiler = new TextCompiler(operations, form);
  compiler.writeWhole(node);
  return compiler.build();
}
