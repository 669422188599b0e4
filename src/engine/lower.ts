import jsonLogic from "json-logic-js";
import { drawFake } from "../../operators/fake/sampler.js";
import { dropOmitted } from "../../operators/gen/omit.js";
import { toResult } from "../../operators/logic/result.js";
import { readPath, store } from "../../operators/logic/variables.js";
import { ROW_STEP } from "../../operators/random/position.js";
import type { Operation, Run, Unit } from "../../operators/run.js";
import { iterationCostOf } from "../program/cost.js";
import type { LoopNode, Node, ObjectNode } from "../program/program.js";
import { omits } from "../program/tree.js";
import type { Operations } from "./operations.js";

/** A JSONLogic rule. */
type LogicRule = unknown;

/** The one name that we add to json-logic-js. The build bundles a copy of it, which no host can see or change. */
const STEP = "step";

export interface Lowering {
  readonly operations: Operations;
  /** What a node's evaluation passes through, if anything. */
  readonly around?: (node: Node) => ((evaluate: () => unknown) => unknown) | undefined;
}

/** Work that json-logic-js hands back to us. Having two keys, it passes through as an argument, unevaluated. */
interface Step {
  readonly apply: Operation;
  readonly site: number | undefined;
}

/** json-logic-js replaces its data inside `map`, so the run cannot travel there. */
let currentRun: Run | undefined;

/** No operation takes more than four arguments; those with more get them as one array. */
function takeStep(step: unknown, first: unknown, second: unknown, third: unknown, fourth: unknown): unknown {
  const { apply, site } = step as Step;
  const run = currentRun as Run;
  if (site !== undefined) run.site = site;
  return apply(run, first, second, third, fourth);
}

function step(apply: Operation, args: LogicRule[], site?: number): LogicRule {
  return { [STEP]: [{ apply, site } satisfies Step, ...args] };
}

function lowerObject({ members }: ObjectNode, lowering: Lowering): LogicRule {
  const keys = [...members.keys()];
  // Copying an object that has the keys already is fast, and makes `__proto__` an ordinary one.
  const blank = Object.fromEntries(keys.map((key) => [key, null]));
  const build: Operation = (_, values) => {
    const object: Record<string, unknown> = { ...blank };
    for (let at = 0; at < keys.length; at += 1) object[keys[at]] = (values as unknown[])[at];
    return object;
  };
  return step(build, [[...members.values()].map((member) => lower(member, lowering))]);
}

/** Stands for a hole of a sparse array, so that it is charged and counted, and `map` leaves none. */
const HOLE = Symbol();

/** A search for holes is not charged, so a longer list is taken to have some. */
const LONGEST_SEARCHED = 1024;

function markHoles(items: unknown): unknown {
  if (!Array.isArray(items) || (items.length <= LONGEST_SEARCHED && !items.includes(undefined))) return items;
  return new Proxy(items, {
    has: () => true,
    get: (list, key): unknown => (key in list ? Reflect.get(list, key) : HOLE),
  });
}

/** json-logic-js runs the loop. Each iteration is charged, and gets its element and its position, on the way to the body. */
function lowerLoop(node: LoopNode, lowering: Lowering): LogicRule {
  const { operator, site, element, counter } = node;
  const [list, body, initial] = [node.list, node.body, node.initial].map((part) => lower(part, lowering));
  const cost = iterationCostOf(node);
  const skipsHoles = operator === "map" || operator === "filter" || operator === "reduce";
  const iterate: Operation = (run, item) => {
    run.spend(cost);
    const reduced = operator === "reduce" ? (item as { current: unknown; accumulator: unknown }) : undefined;
    if ((reduced ? reduced.current : item) === HOLE) {
      if (counter) ++(run.slots[counter.index] as number);
      return reduced ? reduced.accumulator : null;
    }
    store(run, element, item);
    if (!counter) return jsonLogic.apply(body);
    run.position.save();
    run.position.descend(ROW_STEP, ++(run.slots[counter.index] as number));
    const value = jsonLogic.apply(body);
    run.position.restore();
    return value;
  };
  const startCounting: Operation = (run, items) => {
    if (counter) store(run, counter, -1);
    return skipsHoles ? markHoles(items) : items;
  };
  return { [operator]: [step(startCounting, [list]), step(iterate, [{ var: "" }], site), initial] };
}

/** A node as a rule. json-logic-js evaluates arguments eagerly, so a step that must wait holds its rules itself. */
function lowerUntraced(node: Node, lowering: Lowering): LogicRule {
  const lowerAll = (nodes: readonly Node[]): LogicRule[] => nodes.map((child) => lower(child, lowering));
  switch (node.kind) {
    case "literal":
      return node.value;
    case "array":
      return lowerAll(node.items);
    case "object":
      return lowerObject(node, lowering);
    case "logic":
      return { [node.operator]: lowerAll(node.args) };
    case "loop":
      return lowerLoop(node, lowering);
    case "read": {
      const read: Operation = (run, fallback) => {
        const value = readPath(run, node.segments, node.binding, node.visible, node.onMissing);
        return value === undefined ? (fallback ?? null) : value;
      };
      return step(read, lowerAll([node.fallback]), node.site);
    }
    case "slot":
      return step((run) => run.slots[node.slot.index], []);
    case "record":
      return step((run) => run.record + 1, []);
    case "fake":
      return step((run) => drawFake(run, node), []);
    case "result":
      return step(toResult, lowerAll([node.value]), node.site);
    case "choose": {
      const branches = lowerAll(node.branches);
      return step((_, index) => jsonLogic.apply(branches[index as number]), lowerAll([node.selector]));
    }
    case "let": {
      const { bindings } = node;
      const [body, ...values] = lowerAll([node.body, ...bindings.map((binding) => binding.value)]);
      if (bindings.length === 0) return body;
      const bindAll: Operation = (run) => {
        for (let at = 0; at < bindings.length; at += 1) store(run, bindings[at], jsonLogic.apply(values[at]));
        return jsonLogic.apply(body);
      };
      return step(bindAll, []);
    }
    case "shifted": {
      const [shift, body] = lowerAll([node.shift, node.body]);
      const evaluateShifted: Operation = (run) => {
        run.position.save();
        jsonLogic.apply(shift);
        const value = jsonLogic.apply(body);
        run.position.restore();
        return value;
      };
      return step(evaluateShifted, []);
    }
    default: {
      const { apply, args, site } = lowering.operations.bind(node);
      return step(apply, lowerAll(args), site);
    }
  }
}

function lower(node: Node, lowering: Lowering): LogicRule {
  const built = lowerUntraced(node, lowering);
  const rule = omits(node) ? step((_, value) => dropOmitted(value), [built]) : built;
  const around = lowering.around?.(node);
  return around ? step(() => around(() => jsonLogic.apply(rule)), []) : rule;
}

/** Evaluates a node with json-logic-js. This defines what a config means. */
export function interpret(node: Node, lowering: Lowering): Unit["evaluate"] {
  jsonLogic.add_operation(STEP, takeStep);
  const rule = lower(node, lowering);
  return (run) => {
    const outer = currentRun;
    currentRun = run;
    try {
      return jsonLogic.apply(rule);
    } finally {
      currentRun = outer;
    }
  };
}
