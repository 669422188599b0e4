import { withDoubles } from "../../../operators/decimal/exact.js";
import { FakelogicError } from "../../../operators/errors.js";
import { getPart } from "../../../operators/parts/registry.js";
import type { LazyOperation, Operation } from "../../../operators/run.js";
import { type Json, type JsonObject, setMember, type ValueType } from "../../../operators/value/json.js";
import { BARE_NAMES } from "../../config/names.js";
import type { Analysis } from "../analysis.js";
import { apart, type Place, type Use, within } from "../place.js";
import type { ArrayNode, CallNode, LazyNode, Node } from "../../program/program.js";
import { typeOf } from "../../program/tree.js";
import type { Scope } from "../scope.js";

/** Inside `math.decimal`, the operators that work in decimals or only hand their operands on. */
const KEEPS_DECIMALS = new Set([
  ..."+ - * / % min max math.pow math.decimal list.running and or var map filter reduce merge gen.get gen.merge".split(
    " ",
  ),
  ..."list.first list.last list.at list.slice list.reverse".split(" "),
]);

/** A call in the config, as the analyser of its operator gets it. */
export class Call {
  /** One argument may be written without its array. */
  readonly args: readonly Json[];

  constructor(
    readonly analysis: Analysis,
    readonly name: string,
    readonly written: Json,
    readonly place: Place,
    readonly scope: Scope,
  ) {
    this.args = Array.isArray(written) ? written : [written];
  }

  /** Where an argument is written. It shares the call's stream, and its standing in the result. */
  writtenAt(index: number): Place {
    const named = within(this.place, this.name);
    return Array.isArray(this.written) ? within(named, index) : named;
  }

  /** The place of an argument that has a stream of its own. */
  placeOf(index: number, isResult = false, use?: Use): Place {
    return apart(this.writtenAt(index), `${this.name} ${index}`, isResult, use);
  }

  operand(index: number, use?: Use, scope = this.scope): Node {
    const node = this.analysis.expression(this.args[index] ?? null, this.placeOf(index, false, use), scope);
    return KEEPS_DECIMALS.has(this.name) ? node : this.plain(node);
  }

  /** An argument for an operator that knows no decimals. */
  plain(node: Node): Node {
    const mayHoldDecimals = this.scope.isDecimal && ["any", "list"].includes(typeOf(node));
    if (!mayHoldDecimals || constantOf(node) !== undefined) return node;
    return { ...this.operation((run, value) => withDoubles(run, value), [node], "any"), isGuard: true };
  }

  operands(count = this.args.length, use?: Use): Node[] {
    return this.args.slice(0, count).map((_, index) => this.operand(index, use));
  }

  allOperands(use?: Use): ArrayNode {
    return { kind: "array", items: this.operands(undefined, use) };
  }

  /** An argument whose value becomes the call's value, or an element of it. */
  outcome(index: number, use?: Use, scope = this.scope): Node {
    return this.analysis.expression(this.args[index] ?? null, this.placeOf(index, this.place.isResult, use), scope);
  }

  operation(apply: Operation, args: readonly Node[], type: ValueType, place = this.place): CallNode {
    return { kind: "call", site: this.analysis.site(place), apply, args, type };
  }

  lazily(apply: LazyOperation, args: readonly Node[], type: ValueType): LazyNode {
    return { kind: "lazy", site: this.analysis.site(this.place), apply, args, type };
  }

  /** So that a bundle without the part fails at start-up, and not at its first request. */
  requirePart(name: Parameters<typeof getPart>[0]): void {
    this.analysis.attempt(this.place, () => getPart(name));
  }

  /** Warns of arguments past `count`, which json-logic-js ignores. */
  takeAtMost(count: number): void {
    if (this.args.length <= count) return;
    const message = `\`${this.name}\` takes at most ${count} argument${count === 1 ? "" : "s"}, so this one is ignored. Remove it.`;
    this.analysis.warn(this.writtenAt(count), message);
    // A rule's unknown operators are refused wherever they stand.
    for (let index = count; this.analysis.kind === "rule" && index < this.args.length; index += 1) this.operand(index);
  }

  misused(usage: string): Node {
    const { analysis, name, place } = this;
    const message = `\`${name}\` has the wrong arguments. Write {"${name}": ${usage}}.`;
    // json-logic-js minds a wrong call of its own operators only where a rule reaches it.
    const waits = analysis.kind === "rule" && BARE_NAMES.includes(name);
    return waits
      ? analysis.failWhenReached(place, new FakelogicError("InvalidConfig", message))
      : analysis.fail(place, message);
  }
}

export type CallAnalyser = (call: Call) => Node;
export type CallEntry = readonly [name: string, analyse: CallAnalyser];

/** Entries for several operators, whose names are parted by spaces. */
export function each(names: string, analyser: CallAnalyser): CallEntry[] {
  return names.split(" ").map((name) => [name, analyser]);
}

/** The value of a node that holds no call. */
export function constantOf(node: Node): Json | undefined {
  if (node.kind === "literal") return node.isFolded ? undefined : node.value;
  if (node.kind === "array") {
    const items: Json[] = [];
    for (const item of node.items) {
      const value = constantOf(item);
      if (value === undefined) return undefined;
      items.push(value);
    }
    return items;
  }
  if (node.kind !== "object") return undefined;
  const object: JsonObject = {};
  for (const [key, member] of node.members) {
    const value = constantOf(member);
    if (value === undefined) return undefined;
    setMember(object, key, value);
  }
  return object;
}
