import type { ErrorCode } from "../../operators/errors.js";
import type { Sampler } from "../../operators/fake/sampler.js";
import type { Cost } from "../../operators/limits.js";
import type { Storage } from "../../operators/logic/variables.js";
import type { Key } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import type { Json } from "../../operators/value/json.js";
import type { Problems } from "../source/problems.js";
import { keyOf, type Place, pointerOf } from "./place.js";
import type { Binding, Node, ReadNode, RefNode } from "../program/program.js";
import type { Names, Scope } from "./scope.js";
import type { Settings } from "../config/settings.js";
import { NULL } from "../program/tree.js";

/** So that limits which are set low for records still let an ordinary config be read. */
const HEAD_START: Cost = { values: 300_000, characters: 1_000_000 };

/** What the analysis of one config gathers on its way. */
export class Analysis {
  readonly places: Place[] = [];
  readonly references: RefNode[] = [];
  readonly inputs: ReadNode[] = [];
  /** The reads of a variable's or a binding's member. */
  readonly memberReads: ReadNode[] = [];
  readonly bindings = new Map<Binding, Names>();
  readonly samplers = new Map<string, { sampler: Sampler; warnings: string[] }>();
  /** Analysis is held to the limits too. Its trial draws and its costlier steps are charged to this run. */
  readonly run: Run;
  /** How many of each there are so far. */
  draws = 0;
  variables = 0;
  slots = 0;

  constructor(
    readonly settings: Settings,
    readonly problems: Problems,
    readonly expression: (value: Json, place: Place, scope: Scope) => Node,
  ) {
    this.run = new Run(settings.seedKey, settings.limits);
    this.run.refill();
    this.run.spend(HEAD_START, -1);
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

  warn(place: Place, message: string, code: ErrorCode = "InvalidConfig"): void {
    if (this.problems.wantsWarnings) this.problems.warn(code, message, pointerOf(place));
  }

  attempt<T>(place: Place, read: () => T, code?: ErrorCode): T | undefined {
    return this.problems.attempt(() => pointerOf(place), read, code);
  }
}
