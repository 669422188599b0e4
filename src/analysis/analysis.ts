import type { ErrorCode, FakelogicError } from "../../operators/errors.js";
import type { Sampler } from "../../operators/fake/sampler.js";
import type { Deal } from "../../operators/gen/deal.js";
import type { Validator } from "../../operators/json-schema/validator.js";
import type { Cost } from "../../operators/limits.js";
import type { Storage } from "../../operators/logic/variables.js";
import type { Key } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import type { Json, JsonObject } from "../../operators/value/json.js";
import { ADDED_USAGES, calledName } from "../config/names.js";
import type { Problems } from "../source/problems.js";
import type { Config } from "../config/config.js";
import type { Inlining } from "./inlining.js";
import { keyOf, type Place, pointerOf } from "./place.js";
import type { Binding, Definition, Node, ReadNode, RefNode, TableMark, WrittenCall } from "../program/program.js";
import type { Names, Scope } from "./scope.js";
import type { Settings } from "../config/settings.js";
import { NULL } from "../program/tree.js";

/** So that limits which are set low for records still let an ordinary config be read. */
const HEAD_START: Cost = { values: 300_000, characters: 1_000_000 };

/** The objects of a translation are meant as they are. In a rule, each object with one key is a call. */
export type SourceKind = "config" | "translation" | "rule";

export interface UnknownCall {
  readonly key: string;
  readonly site: number;
}

export interface Suspect {
  readonly objects: readonly UnknownCall[];
  /** Whether any read uses it where an object makes no sense, and whether any may use it as an object. */
  isTested: boolean;
  isData: boolean;
}

/** A `gen.repeat` that is a member of `schema`. */
export interface NamedTable {
  readonly name: string;
  readonly indexSlot: Storage;
  readonly countRange: readonly [min: number, max: number];
}

export interface DealOptions {
  readonly name: string;
  readonly least: number;
  readonly shuffle: boolean;
  readonly lanes: number;
}

/** A `gen.parent`, or a call that follows one backwards. */
export interface DealCall {
  readonly place: Place;
  readonly child: string;
  readonly parent: string;
  readonly isForward: boolean;
  readonly options: DealOptions;
  /** It is set once all tables are known. */
  deal?: Deal;
}

/** What the analysis of one config gathers on its way. */
export class Analysis {
  readonly places: Place[] = [];
  readonly references: RefNode[] = [];
  readonly tables: TableMark[] = [];
  readonly namedTables: NamedTable[] = [];
  readonly deals: DealCall[] = [];
  readonly inputs: ReadNode[] = [];
  /** The reads of a variable's or a binding's member. */
  readonly memberReads: ReadNode[] = [];
  /** The reads that look in a loop's element, or in the candidate of `gen.until`, first. */
  readonly elementReads: ReadNode[] = [];
  /** For the slot of each of those, the list or the candidate. */
  readonly holders = new Map<Storage, { readonly node: Node; readonly isCandidate: boolean }>();
  readonly bindings = new Map<Binding, Names>();
  /** The variables and bindings that may be an object with one unknown key. */
  readonly suspects = new Map<Binding, Suspect>();
  /** Such objects, of the bindings that are being analysed. */
  readonly boundObjects: UnknownCall[] = [];
  readonly samplers = new Map<string, { sampler: Sampler; warnings: string[] }>();
  /** Analysis is held to the limits too. Its trial draws and its costlier steps are charged to this run. */
  readonly run: Run;
  /** How many of each there are so far. */
  draws = 0;
  variables = 0;
  slots = 0;
  /** The calls around the expression that is being analysed. */
  openCalls = 0;
  /** The definitions that are being written out around it. */
  openUses = 0;
  /** All calls of `gen.valid` share it, and so the schemas of `metadata.references`. */
  validator: Validator | undefined;
  inlining: Inlining | undefined;
  /** The shared definitions, each once for each way in which it is used. */
  readonly definitions = new Map<string, Definition>();
  /** Present where the program is to be explained. */
  readonly calls: Map<Node, WrittenCall[]> | undefined;

  constructor(
    readonly config: Config,
    readonly kind: SourceKind,
    readonly settings: Settings,
    readonly problems: Problems,
    readonly expression: (value: Json, place: Place, scope: Scope) => Node,
  ) {
    this.calls = settings.isExplained ? new Map() : undefined;
    this.run = new Run(settings);
    this.run.spend(HEAD_START, -1);
  }

  /** The operator that an object calls where it stands. */
  operatorOf(object: JsonObject): string | undefined {
    const { logic, operators } = this.settings;
    const hasAddedNames =
      logic === "community" || (logic === "datafake" && (this.openCalls > 0 || this.kind === "rule"));
    return calledName(object, operators) ?? (hasAddedNames ? calledName(object, ADDED_USAGES) : undefined);
  }

  /** Notes that a node stands for a call, if the program is to be explained. */
  note(node: Node, operator: string, place: Place): void {
    const value = node.kind === "literal" ? (node.value ?? null) : undefined;
    this.calls?.set(node, [...(this.calls.get(node) ?? []), { site: this.site(place), operator, value }]);
  }

  /** Gives a node the calls of the literals that were folded into it. */
  absorb<Folded extends Node>(node: Folded, literals: readonly Node[]): Folded {
    const { calls } = this;
    calls?.set(
      node,
      [...literals, node].flatMap((part) => calls.get(part) ?? []),
    );
    return node;
  }

  site(place: Place): number {
    return this.places.push(place) - 1;
  }

  slot(isVariable = false): Storage {
    return { index: isVariable ? this.variables++ : this.slots++, isVariable };
  }

  /** The key of a random call. */
  draw(place: Place): Key {
    this.draws += 1;
    return keyOf(place);
  }

  /** Reports an error, and gives a node that lets `check` go on. */
  fail(place: Place, message: string): Node {
    this.problems.error("InvalidConfig", message, pointerOf(place));
    return NULL;
  }

  /** A node that fails when it is evaluated, so that a config which never reaches it runs. `check` reports it now. */
  failWhenReached(place: Place, error: FakelogicError): Node {
    this.foresee(place, error);
    const apply = (): never => {
      throw error;
    };
    return { kind: "call", site: this.site(place), apply, args: [], type: "any" };
  }

  foresee(place: Place, { code, message }: FakelogicError): void {
    if (this.problems.findsAll) this.problems.error(code, message, pointerOf(place));
  }

  warn(place: Place, message: string, code: ErrorCode = "InvalidConfig"): void {
    if (this.problems.wantsWarnings) this.problems.warn(code, message, pointerOf(place));
  }

  attempt<T>(place: Place, read: () => T, code?: ErrorCode): T | undefined {
    return this.problems.attempt(() => pointerOf(place), read, code);
  }
}
