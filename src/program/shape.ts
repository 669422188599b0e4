import { pathSteps } from "../../operators/logic/member.js";
import type { Run } from "../../operators/run.js";
import { isNumberType, isTextType, type Json, type ValueType } from "../../operators/value/json.js";
import type { CallNode, Node, ObjectNode, ReadNode, RefNode } from "./program.js";
import { branchesOf, constantNode, NULL, typeOf } from "./tree.js";

/** What the config tells of a value, null aside. */
export type Shape =
  | { readonly kind: "nothing" }
  | { readonly kind: "value"; readonly type: Exclude<ValueType, "list"> }
  | { readonly kind: "list"; readonly item: Shape }
  | {
      readonly kind: "object";
      readonly members: ReadonlyMap<string, Shape>;
      readonly tables?: ObjectNode["tables"];
      /** Whether a fake type gives it, as `person` does, so that it never has other members. */
      readonly isFake?: boolean;
    };

const NOTHING: Shape = { kind: "nothing" };
const ANY: Shape = { kind: "value", type: "any" };

function ofType(type: ValueType): Shape {
  return type === "list" ? { kind: "list", item: ANY } : { kind: "value", type };
}

function ofMembers(members: Readonly<Record<string, ValueType>>): Shape {
  return {
    kind: "object",
    members: new Map(Object.entries(members).map(([key, type]) => [key, ofType(type)])),
    isFake: true,
  };
}

function isOfType(shape: Shape, type: ValueType): boolean {
  return shape.kind === "value" && shape.type === type;
}

function commonType(a: ValueType, b: ValueType): ValueType {
  if (a === b) return a;
  if (isTextType(a) && isTextType(b)) return "text";
  if (isNumberType(a) && isNumberType(b)) return a === "number" || b === "number" ? "number" : "decimal";
  return [a, b].every((type) => type === "integer" || type === "bigInteger") ? "bigInteger" : "any";
}

function isSame(a: Shape, b: Shape | undefined, run: Run): boolean {
  run.spendValues(1);
  if (a === b) return true;
  if (a.kind === "value") return b !== undefined && isOfType(b, a.type);
  if (a.kind === "list") return b?.kind === "list" && isSame(a.item, b.item, run);
  if (a.kind !== "object" || b?.kind !== "object" || a.members.size !== b.members.size) return false;
  return [...a.members].every(([key, member]) => isSame(member, b.members.get(key), run));
}

/** A shape that is still changing after this many rows is taken to grow without end. */
const MOST_GENERATIONS = 4;

/** Works out shapes, for columns and for paths that cannot exist. */
export class Shapes {
  private readonly known = new Map<Node, Shape>();

  /** Shared variables can make a shape far larger than its config, so the work is charged to `run`. */
  constructor(
    private readonly run: Run,
    private readonly isTrial = false,
  ) {}

  of(node: Node): Shape {
    let shape = this.known.get(node);
    if (!shape) {
      // References are not yet known to be free of cycles.
      this.known.set(node, ANY);
      this.run.spendValues(1);
      shape = this.compute(node);
      this.known.set(node, shape);
    }
    return shape;
  }

  memberNames(node: Node): string[] {
    const shape = this.of(node);
    return shape.kind === "object" ? [...shape.members.keys()] : [];
  }

  /** The shape at a dotted path, or `undefined` where no value of this shape has one. */
  at(shape: Shape, path: string | undefined, crossesLists: boolean): Shape | undefined {
    this.run.spendValues(1);
    if (path === undefined || isOfType(shape, "any")) return shape;
    if (shape.kind === "list") return crossesLists ? this.at(shape.item, path, true) : ANY;
    if (shape.kind !== "object") return undefined;
    const steps = pathSteps(path, (name) => shape.members.has(name));
    const found = steps.flatMap(({ key, rest }) => this.at(shape.members.get(key) as Shape, rest, crossesLists) ?? []);
    return found.length === 0 ? undefined : found.reduce((a, b) => this.union(a, b));
  }

  private union(a: Shape, b: Shape): Shape {
    this.run.spendValues(1);
    if (a === b || b.kind === "nothing") return a;
    if (a.kind === "nothing") return b;
    if (a.kind === "value" && b.kind === "value") return ofType(commonType(a.type, b.type));
    if (a.kind === "list" && b.kind === "list") return { kind: "list", item: this.union(a.item, b.item) };
    if (a.kind !== "object" || b.kind !== "object") return ANY;
    this.run.spendValues(a.members.size);
    const members = new Map(a.members);
    for (const [key, shape] of b.members) members.set(key, this.union(members.get(key) ?? NOTHING, shape));
    return {
      kind: "object",
      members,
      isFake: a.isFake && b.isFake,
      tables: (a.tables ?? b.tables) && new Map([...(a.tables ?? []), ...(b.tables ?? [])]),
    };
  }

  private ofAny(nodes: readonly Node[]): Shape {
    return nodes.reduce((shape: Shape, node) => this.union(shape, this.of(node)), NOTHING);
  }

  private ofRead({ binding, segments, visible, fallback }: ReadNode): Shape {
    if (!binding || visible.element) return ANY;
    const found = segments.slice(1).reduce((shape: Shape, segment) => {
      if (shape.kind === "object") return shape.members.get(segment) ?? NOTHING;
      if (shape.kind === "list") return segment === "length" ? ofType("integer") : shape.item;
      return shape.kind === "nothing" ? shape : ANY;
    }, this.of(binding.value));
    return this.union(found, this.of(fallback));
  }

  private without(shape: Shape, path: Json): Shape {
    if (shape.kind !== "object") return shape;
    this.run.spendValues(shape.members.size);
    const isOneKey = typeof path === "string" && shape.members.has(path);
    const [key, ...rest] = Array.isArray(path) || isOneKey ? [path].flat().map(String) : String(path).split(".");
    const members = new Map(shape.members);
    if (rest.length === 0) members.delete(key);
    else if (members.has(key)) members.set(key, this.without(members.get(key) as Shape, rest));
    return { kind: "object", members };
  }

  private ofCall({ gives, members, drops, args, type }: CallNode): Shape {
    if (drops) return drops.reduce((shape: Shape, path) => this.without(shape, path), this.of(args[0]));
    if (members) return ofMembers(members);
    const first = gives && this.of(args[0]);
    if (first?.kind !== "list") return ofType(type);
    // The arguments of a merge come as one list, whose elements' members are united.
    return gives === "elements" ? first : gives === "members" && first.item.kind !== "object" ? ANY : first.item;
  }

  /** A row may build on an earlier one. Starts from the first row, which has none, until the shape stays the same. */
  private ofEarlier(node: RefNode): Shape {
    let assumed = NOTHING;
    for (let generation = 0; generation < MOST_GENERATIONS; generation += 1) {
      const trial = new Shapes(this.run, true);
      trial.known.set(node, assumed);
      const found = trial.of(node.target);
      if (isSame(found, assumed, this.run)) return found;
      assumed = found;
    }
    return this.of(node.target);
  }

  private compute(node: Node): Shape {
    const branches = branchesOf(node);
    if (branches) return this.ofAny(branches);
    switch (node.kind) {
      case "literal":
        return (node.value ?? null) === null ? NOTHING : ofType(typeOf(node));
      case "object":
        return {
          kind: "object",
          members: new Map([...node.members].map(([key, member]) => [key, this.of(member)])),
          tables: node.tables,
        };
      case "array":
        return { kind: "list", item: this.ofAny(node.items) };
      case "repeat":
        return { kind: "list", item: this.of(node.body) };
      case "loop":
        return node.operator === "map" ? { kind: "list", item: this.of(node.body) } : ofType(typeOf(node));
      case "pickItem":
        return this.ofAny(node.items);
      case "pick":
      case "let":
      case "shifted":
        return this.of(node.body);
      case "result":
        return this.of(node.value);
      case "read":
        return this.ofRead(node);
      case "ref": {
        const shape =
          node.target === NULL ? ANY : node.before && !this.isTrial ? this.ofEarlier(node) : this.of(node.target);
        // A copy of a row has its lists as plain members.
        return shape.kind === "object" ? { ...shape, tables: undefined } : shape;
      }
      case "call":
        return node.isGuard ? this.of(node.args[0]) : this.ofCall(node);
      case "use":
        return this.of(node.definition.body);
      case "lazy":
        return node.outcomes ? this.ofAny(node.outcomes) : ofType(node.type);
      case "logic": {
        const isInteger = (arg: Node): boolean =>
          isOfType(this.of(arg), "integer") || (this.isTrial && this.of(arg) === NOTHING);
        return ofType(
          node.type === "number" && node.operator !== "/" && node.args.every(isInteger) ? "integer" : node.type,
        );
      }
      case "pickValue": {
        const found = this.at(this.of(node.value), node.path, true) ?? NOTHING;
        return node.isRow && found.kind === "list" ? found.item : found;
      }
      case "fake":
        if (node.sampler.members) return ofMembers(node.sampler.members);
        return node.sampler.options ? this.ofAny(node.sampler.options.map(constantNode)) : ofType(typeOf(node));
      default:
        return ofType(typeOf(node));
    }
  }
}
