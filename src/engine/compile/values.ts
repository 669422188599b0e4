import { dropOmitted } from "../../../operators/gen/omit.js";
import { toResult } from "../../../operators/logic/result.js";
import { readPath, type Storage, store } from "../../../operators/logic/variables.js";
import { ROW_STEP } from "../../../operators/random/position.js";
import type { Run, Unit } from "../../../operators/run.js";
import { iterationCostOf } from "../../program/cost.js";
import type { Binding, LogicNode, LoopNode, Node, ReadNode } from "../../program/program.js";
import { isIf, omits, typeOf } from "../../program/tree.js";
import type { Operations } from "../operations.js";
import { type Code, type Form, FunctionBuilder, js } from "./code.js";
import { arrayCode, objectCode } from "./containers.js";
import { isSequence, writeSequence } from "./lazy.js";
import { mayReadRun } from "./locals.js";
import { logicCode, truthyCode } from "./logic.js";
import { descend } from "./member.js";
import { withFastText } from "./random-text.js";
import { callCode } from "./shortcuts.js";

/** Writes the statements that evaluate nodes, in the order in which json-logic-js evaluates them. */
export class ValueCompiler {
  readonly builder: FunctionBuilder;
  /** Slots that this function sets are also read from its own locals, which is faster. */
  private readonly locals = new Map<Storage, Code>();

  constructor(
    readonly operations: Operations,
    form: Form,
    /** Where the function finds the input data. */
    private readonly data = js`run.data`,
  ) {
    this.builder = new FunctionBuilder(form === "shared");
  }

  /** A name or a literal that stands for the node's value. */
  value(node: Node): Code {
    const { builder } = this;
    if (!builder.isShared || node.kind === "literal") return this.inline(node);
    return builder.define(js`${builder.constant(compileValue(node, this.operations, "shared"))}(run)`);
  }

  /** The same, with the node's own work written into this function. */
  inline(node: Node): Code {
    const built = this.build(node);
    return omits(node) ? this.builder.define(js`${this.builder.constant(dropOmitted)}(${built})`) : built;
  }

  private build(node: Node): Code {
    const { builder } = this;
    switch (node.kind) {
      case "literal":
        return builder.literal(node.value);
      case "array":
        return builder.define(arrayCode(builder, this.values(node.items)));
      case "object":
        return builder.define(objectCode(builder, [...node.members.keys()], this.values([...node.members.values()])));
      case "read":
        return this.read(node);
      case "slot":
        return builder.define(this.load(node.slot));
      case "record":
        return builder.define(js`run.record + 1`);
      case "loop":
        return this.loop(node);
      case "fake": {
        const { site, key, sampler } = withFastText(node, builder.isShared);
        builder.add(js`run.site = ${builder.literal(site)}; run.open(${builder.constant(key)});`);
        return builder.define(js`${builder.constant(sampler.sample)}(run)`);
      }
      case "result":
        return this.call(toResult, [node.value], node.site);
      case "logic":
        if (node.operator !== "if") return this.logic(node);
        return this.passedOn(node);
      case "choose":
      case "let":
      case "shifted":
        return this.passedOn(node);
      default: {
        if (node.kind === "lazy" && !builder.isShared && isSequence(node))
          return writeSequence(builder, node, (arg) => this.value(arg));
        const { apply, args, site } = this.operations.bind(node);
        return this.call(apply, args, site);
      }
    }
  }

  /** For a node that gives the value of another, writes the way to each such node and lets `use` write what follows. */
  route(node: Node, use: (inner: Node) => void): boolean {
    const { builder } = this;
    if (isIf(node)) {
      const label = builder.name();
      builder.add(js`${label}: {`);
      for (let at = 0; at + 1 < node.args.length; at += 2) {
        builder.add(js`if (${truthyCode(builder, node.args[at], this.value(node.args[at]))}) {`);
        use(node.args[at + 1]);
        builder.add(js`break ${label}; }`);
      }
      use(node.args[node.args.length - 1]);
      builder.add(js`}`);
    } else if (node.kind === "choose") {
      builder.add(js`switch (${this.value(node.selector)}) {`);
      node.branches.forEach((branch, index) => {
        builder.add(js`case ${index}: {`);
        use(branch);
        builder.add(js`break; }`);
      });
      builder.add(js`}`);
    } else if (node.kind === "let") {
      this.bind(node.bindings);
      use(node.body);
      for (const binding of node.bindings) this.locals.delete(binding);
    } else if (node.kind === "shifted") {
      builder.add(js`run.position.save();`);
      this.value(node.shift);
      use(node.body);
      builder.add(js`run.position.restore();`);
    } else {
      return false;
    }
    return true;
  }

  private values(nodes: readonly Node[]): Code[] {
    return nodes.map((node) => this.value(node));
  }

  private bind(bindings: readonly Binding[]): void {
    const { builder } = this;
    if (!builder.isShared) return bindings.forEach((binding) => this.store(binding, this.value(binding.value)));
    // A loop, since hardly two configs have variables of the same shape.
    const steps = bindings.map((binding) => ({
      binding,
      evaluate: compileValue(binding.value, this.operations, "shared"),
    }));
    const bindAll = (run: Run): void => {
      for (const { binding, evaluate } of steps) store(run, binding, evaluate(run));
    };
    builder.add(js`${builder.constant(bindAll)}(run);`);
  }

  private passedOn(node: Node): Code {
    const result = this.builder.define(js`undefined`);
    this.route(node, (inner) => this.builder.add(js`${result} = ${this.value(inner)};`));
    return result;
  }

  private call(apply: object, args: readonly Node[], site: number | undefined): Code {
    const values = this.values(args);
    if (site !== undefined) this.builder.add(js`run.site = ${this.builder.literal(site)};`);
    return this.builder.define(callCode(this.builder, apply, values));
  }

  private place({ index, isVariable }: Storage): Code {
    return js`${isVariable ? js`run.variables` : js`run.slots`}[${this.builder.literal(index)}]`;
  }

  private load(slot: Storage): Code {
    return this.locals.get(slot) ?? this.place(slot);
  }

  private store(slot: Storage, value: Code): void {
    this.builder.add(js`${this.place(slot)} = ${value};`);
    this.locals.set(slot, value);
  }

  private read(node: ReadNode): Code {
    const { builder } = this;
    const { binding, visible, segments, onMissing } = node;
    const fallback = this.value(node.fallback);
    if (binding && typeOf(node) !== "any") return this.locals.get(binding) ?? builder.define(this.load(binding));
    const first = visible.element ?? binding;
    const value = builder.define(first ? this.load(first) : this.data);
    if (first !== binding || !binding) descend(builder, value, segments[0]);
    if (binding && visible.element) builder.add(js`if (${value} === undefined) ${value} = ${this.load(binding)};`);
    // The shared function goes the way again, and throws.
    const failIfMissing = (): void => {
      const read = (run: Run): unknown => readPath(run, segments, binding, visible, onMissing);
      const site = builder.literal(node.site);
      builder.add(js`if (${value} === undefined) { run.site = ${site}; ${value} = ${builder.constant(read)}(run); }`);
    };
    if (!first && onMissing === "error") failIfMissing();
    for (const segment of segments.slice(1)) descend(builder, value, segment);
    if (onMissing === "strict") failIfMissing();
    builder.add(js`if (${value} === undefined) ${value} = ${fallback} ?? null;`);
    return value;
  }

  private logic(node: LogicNode): Code {
    const { builder } = this;
    const { operator, args } = node;
    if (operator !== "and" && operator !== "or") {
      // The literal list of an `in` is compared item by item, and never built.
      const operands = operator === "in" && args[1].kind === "array" ? [args[0], ...args[1].items] : args;
      return builder.define(logicCode(builder, node, this.values(operands)));
    }
    const [result, label] = [builder.define(js`undefined`), builder.name()];
    builder.add(js`${label}: {`);
    for (const arg of args) {
      builder.add(js`${result} = ${this.value(arg)};`);
      builder.add(js`if (${truthyCode(builder, arg, result)} === ${operator === "or"}) break ${label};`);
    }
    builder.add(js`}`);
    return result;
  }

  private loop(node: LoopNode): Code {
    const { builder } = this;
    const { operator, counter } = node;
    const [list, initial] = this.values([node.list, node.initial]);
    const hasItems = js`Array.isArray(${list}) && ${list}.length > 0`;
    // An array that grows from nothing takes room for 17 at once.
    const mapped = js`new Array(Array.isArray(${list}) ? Math.min(${list}.length, 16) : 0)`;
    const starts = { map: mapped, filter: js`[]`, reduce: initial, all: hasItems, some: js`false`, none: js`true` };
    const [result, index] = [builder.define(starts[operator]), builder.name()];
    builder.add(js`if (Array.isArray(${list})) for (let ${index} = 0; ${index} < ${list}.length; ${index}++) {`);
    const item = builder.define(js`${list}[${index}]`);
    const cost = iterationCostOf(node);
    builder.add(js`run.site = ${builder.literal(node.site)}; run.spendValues(${cost.values});`);
    if (cost.characters > 0) builder.add(js`run.spendCharacters(${cost.characters});`);
    // json-logic-js passes over the holes of a sparse array in these three.
    if (operator === "map" || operator === "filter" || operator === "reduce") {
      const fill = operator === "map" ? js`${result}[${index}] = null;` : js``;
      builder.add(js`if (${item} === undefined && !(${index} in ${list})) { ${fill} continue; }`);
    }
    const element = operator === "reduce" ? builder.define(js`{ current: ${item}, accumulator: ${result} }`) : item;
    const isLocal = !builder.isShared && !node.isRandom && !mayReadRun(node.body);
    const keep = (slot: Storage, held: Code): unknown =>
      isLocal ? this.locals.set(slot, held) : this.store(slot, held);
    keep(node.element, element);
    if (counter) keep(counter, index);
    if (counter && !isLocal) builder.add(js`run.position.save(); run.position.descend(${ROW_STEP}, ${index});`);
    const value = this.value(node.body);
    this.locals.delete(node.element);
    if (counter && !isLocal) builder.add(js`run.position.restore();`);
    const holds = truthyCode(builder, node.body, value);
    const endings = {
      map: js`${result}[${index}] = ${value};`,
      filter: js`if (${holds}) ${result}.push(${item});`,
      reduce: js`${result} = ${value};`,
      all: js`if (!${holds}) { ${result} = false; break; }`,
      some: js`if (${holds}) { ${result} = true; break; }`,
      none: js`if (${holds}) { ${result} = false; break; }`,
    };
    builder.add(js`${endings[operator]} }`);
    return result;
  }
}

/** A node as a JavaScript function that gives what json-logic-js gives. */
export function compileValue(node: Node, operations: Operations, form: Form): Unit["evaluate"] {
  const compiler = new ValueCompiler(operations, form);
  compiler.builder.add(js`return ${compiler.inline(node)};`);
  return compiler.builder.build(js`run`);
}
