import type { BoundFake } from "../../operators/fake/sampler.js";
import type { Cost } from "../../operators/limits.js";
import type { OnMissing, Storage, Visible } from "../../operators/logic/variables.js";
import type { Key } from "../../operators/random/key.js";
import type { LazyOperation, Operation } from "../../operators/run.js";
import type { Derivation, Json, ValueType } from "../../operators/value/json.js";

// A config after analysis: a small tree in which all names are resolved and all literal arguments checked.
// A `site` is an index into the program's places.

export type Scalar = null | boolean | number | bigint | string;

/** A variable, or a binding of `gen.let`. */
export interface Binding extends Storage {
  readonly name: string;
  value: Node;
  /** The members that `var` reads from it; `undefined` once it may be read whole. */
  membersRead: Set<string> | undefined;
}

export interface LiteralNode {
  readonly kind: "literal";
  readonly value: Scalar | undefined;
  /** Whether it was worked out from an expression. Only what is written as a literal is checked before it is used. */
  readonly isFolded?: boolean;
}

export interface ArrayNode {
  readonly kind: "array";
  readonly items: readonly Node[];
  /** Whether `gen.omit` may leave out some, here and in the other nodes that have this member. */
  readonly omits?: boolean;
}

export interface TableMark {
  readonly name: string;
  readonly site: number;
}

export interface ObjectNode {
  readonly kind: "object";
  readonly members: Map<string, Node>;
  /** The members that are a `gen.table`. */
  readonly tables?: ReadonlyMap<string, TableMark>;
  readonly omits?: boolean;
}

/** A `var` whose path is literal. */
export interface ReadNode {
  readonly kind: "read";
  readonly site: number;
  readonly segments: readonly string[];
  readonly binding: Binding | undefined;
  readonly visible: Visible;
  readonly onMissing: OnMissing;
  readonly fallback: Node;
}

/** The content of a slot: a row's number, an array's length, or a list's element. */
export interface SlotNode {
  readonly kind: "slot";
  readonly slot: Storage;
  readonly type: ValueType;
}

/** The record's number, from 1. */
export interface RecordNode {
  readonly kind: "record";
}

export type LogicOperator =
  | "if"
  | "and"
  | "or"
  | "!"
  | "!!"
  | "=="
  | "==="
  | "!="
  | "!=="
  | ">"
  | ">="
  | "<"
  | "<="
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "min"
  | "max"
  | "in"
  | "cat"
  | "substr";

/** An operator that json-logic-js evaluates itself. Its operands are guarded, so it cannot throw. */
export interface LogicNode {
  readonly kind: "logic";
  readonly operator: LogicOperator;
  readonly args: readonly Node[];
  readonly type: ValueType;
}

export interface LoopNode {
  readonly kind: "loop";
  readonly operator: "map" | "filter" | "reduce" | "all" | "some" | "none";
  readonly site: number;
  readonly list: Node;
  readonly body: Node;
  /** The start of a `reduce`. */
  readonly initial: Node;
  readonly element: Storage;
  /** The element's index, where the body reads it, or draws and so needs a position for each. */
  readonly counter: Storage | undefined;
  /** Whether the body draws. */
  readonly isRandom: boolean;
  readonly omits?: boolean;
}

/** One of our operations, over evaluated arguments. */
export interface CallNode {
  readonly kind: "call";
  readonly site: number;
  readonly apply: Operation;
  readonly args: readonly Node[];
  readonly type: ValueType;
  /** Whether null may come in place of a value of `type`. */
  readonly isNullable?: boolean;
  /** Whether it only checks its argument and hands it on. */
  readonly isGuard?: boolean;
  readonly gives?: Derivation;
  /** Where it gives its first argument without some members, their paths. */
  readonly drops?: readonly Json[];
  /** The types of its members, where it is known to give such an object. */
  readonly members?: Readonly<Record<string, ValueType>>;
  /** The slots that it may read. */
  readonly uses?: () => Iterable<Storage>;
}

/** One of our operations, which evaluates its arguments itself, as often as it needs to. */
export interface LazyNode {
  readonly kind: "lazy";
  readonly site: number;
  readonly apply: LazyOperation;
  readonly args: readonly Node[];
  readonly type: ValueType;
  /** The arguments of which one gives its value, if any do. They are checked for the result already. */
  readonly outcomes?: readonly Node[];
  /** Whether its value is always one draw of its first argument. */
  readonly isRedraw?: boolean;
}

/** A definition that all its uses share. Its arguments are the first slots of its frame. */
export interface Definition {
  /** It is set once it is analysed, since it may hold uses of the definition itself. */
  body: Node;
}

/** A use of a definition that is recursive, or too large to be written out at each use. */
export interface UseNode {
  readonly kind: "use";
  readonly site: number;
  readonly definition: Definition;
  readonly args: readonly Node[];
}

export interface FakeNode extends BoundFake {
  readonly kind: "fake";
}

/** A value on its way into a result, to be checked and copied. */
export interface ResultNode {
  readonly kind: "result";
  readonly site: number;
  readonly value: Node;
}

/** The branch whose index the selector gives. */
export interface ChooseNode {
  readonly kind: "choose";
  readonly selector: Node;
  readonly branches: readonly Node[];
}

export interface LetNode {
  readonly kind: "let";
  readonly bindings: readonly Binding[];
  body: Node;
}

/** `body`, at the position that evaluating `shift` moves to. */
export interface ShiftedNode {
  readonly kind: "shifted";
  readonly shift: Node;
  body: Node;
}

/** Keys of a `uniqueBy` that share a field or a binding, and so are drawn again together. */
export interface KeyGroup {
  readonly site: number;
  /** Each with its fields, their places in the value of `key`, and their nodes. */
  readonly keys: readonly {
    readonly fields: readonly string[];
    readonly places: readonly number[];
    readonly items: readonly Node[];
  }[];
  readonly attempt: Storage;
  /** Gives the key fields of the current row, as an array. */
  readonly key: Node;
  readonly neverClashes: boolean;
  readonly isStreamable: boolean;
}

/** A `gen.repeat`, or as a `pick` one random row of it. */
export interface RepeatNode {
  readonly kind: "repeat" | "pick";
  readonly site: number;
  readonly count: Node;
  /** The fewest and the most rows, as far as literals tell. */
  readonly countRange: readonly [min: number, max: number];
  readonly body: Node;
  readonly indexSlot: Storage;
  readonly countSlot: Storage;
  /** The keys of `uniqueBy`, each a list of fields, and the groups in which they are drawn again. */
  readonly keys: readonly (readonly string[])[];
  readonly uniques: readonly KeyGroup[];
  readonly omits?: boolean;
}

/** One random element of an array template. */
export interface PickItemNode {
  readonly kind: "pickItem";
  readonly site: number;
  readonly items: readonly Node[];
}

/** The rest of a reference's path, followed through a value that is computed whole. */
export interface PickValueNode {
  readonly kind: "pickValue";
  readonly site: number;
  readonly value: Node;
  readonly path: string | undefined;
  readonly isRow: boolean;
}

export interface RefNode {
  readonly kind: "ref";
  readonly site: number;
  readonly key: Key;
  readonly path: string;
  /** Whether it is a `gen.row`. */
  readonly isRow: boolean;
  /** Whether its value goes into the result as it is. */
  readonly isResult: boolean;
  /** The exponent of Zipf's law for the rows that it picks; 0 is even. */
  readonly skew: number;
  /** Where only earlier rows may be picked: the number of the row that it stands in. */
  readonly before: Storage | undefined;
  /** The number of the row to pick, where that is not left to chance. */
  readonly at: Node | undefined;
  /** The schema, cut down to the path. It is set once the whole schema is known. */
  target: Node;
}

export type Node =
  | LiteralNode
  | ArrayNode
  | ObjectNode
  | ReadNode
  | SlotNode
  | RecordNode
  | LogicNode
  | LoopNode
  | CallNode
  | LazyNode
  | UseNode
  | FakeNode
  | ResultNode
  | ChooseNode
  | LetNode
  | ShiftedNode
  | RepeatNode
  | PickItemNode
  | PickValueNode
  | RefNode;

/** A call as the config has it. */
export interface WrittenCall {
  readonly site: number;
  readonly operator: string;
  /** Its value, where analysis has worked that out. */
  readonly value?: Scalar;
}

export interface Program {
  /** The variables, around the schema. */
  readonly root: LetNode;
  /** The JSON Pointer of a site. */
  readonly pointerOf: (site: number) => string;
  /** Whether anything in it draws. */
  readonly isRandom: boolean;
  /** The operators that it calls. */
  readonly operators: ReadonlySet<string>;
  /** The names that it needs from input data. */
  readonly inputs: readonly ReadNode[];
  /** For each `gen.table`, the table or `root` that it belongs to. */
  readonly childTables: ReadonlyMap<string, string>;
  /** The tables that `gen.parent` relates. */
  readonly deals: readonly { readonly child: string; readonly parent: string }[];
  /** The calls that each node stands for, innermost first, if the program is analysed to be explained. */
  readonly calls?: ReadonlyMap<Node, readonly WrittenCall[]>;
}

/** What evaluating a node costs each time, and what it is sure to cost with the loops in it. */
export interface CostEstimate {
  readonly cost: Cost;
  readonly floor: Cost;
  /** The site of the costliest `gen.repeat` in it. */
  readonly heaviest: number;
}
