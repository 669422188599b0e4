import { FakelogicError } from "../../../../operators/errors.js";
import type { Violation } from "../../../../operators/json-schema/validator.js";
import type { Run } from "../../../../operators/run.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Config } from "../../../config/config.js";
import type { FieldEntry } from "../../../config/fields.js";
import type { Options } from "../../../config/options.js";
import { singular } from "../../values/rules/words.js";
import { configFor, explainFailure, recordPlace } from "../config.js";
import { conjoin, type Conjunction, declaredIn, elementSchemas, hasKeywords, includedIn } from "../conjunction.js";
import { keywordsOf, memberSchemas, requiredIn, typesOf } from "../conjunction.js";
import type { Judge } from "../judge.js";
import type { DocumentPlace } from "../reading/places.js";
import type { JsonType, Schema } from "../schema.js";
import { createSteering } from "../steering/steering.js";

/** What the shapes within one body or parameter share. */
export interface ShapeContext extends Pick<Options, "optional"> {
  /** Tells this body or parameter from all others of the document. */
  readonly label: string;
  readonly places: ReadonlyMap<Schema, DocumentPlace>;
  readonly judge: Judge;
  readonly run: Run;
  readonly fields: readonly FieldEntry[];
  readonly customFakes: ReadonlySet<string>;
}

const MEMBERWISE = new Set<keyof Schema>(["types", "properties", "required", "additionalProperties", "tag"]);

const branchesOf = ({ anyOf = [], oneOf = [], subtypes = [] }: Schema): Schema[] => [...anyOf, ...oneOf, ...subtypes];

function withBranches(all: Conjunction): Conjunction {
  const reached = new Set(all);
  for (const schema of reached) for (const inner of conjoin(branchesOf(schema))) reached.add(inner);
  return [...reached];
}

function anyOfThese(schemas: readonly (Schema | undefined)[]): Conjunction {
  const anyOf = schemas.filter((schema) => schema !== undefined);
  return anyOf.length < 2 ? conjoin(anyOf) : [{ pointer: anyOf[0].pointer, anyOf }];
}

/** A schema of an API, which can be asked about its parts, judge a value, and give a config. */
export class ApiShape {
  /** With the branches of its unions. */
  readonly schemas: Conjunction;
  /** Equal for two uses of one schema. */
  readonly identity: string;
  readonly required: ReadonlySet<string>;
  /** Whether an object is valid once each of its members is, and the required ones are there. */
  readonly isMemberwise: boolean;
  private readonly whole: Schema;
  private knownMembers: Map<string, ApiShape> | undefined;
  private knownElement: [ApiShape | undefined] | undefined;
  private knownOthers: ApiShape | undefined;

  constructor(
    private readonly all: Conjunction,
    readonly name: string,
    private readonly context: ShapeContext,
  ) {
    const included = includedIn(all);
    this.whole = { pointer: "", allOf: all.filter((schema) => schema === all[0] || !included.has(schema)) };
    this.schemas = withBranches(all);
    const places = all.filter(hasKeywords).map((schema) => context.places.get(schema));
    this.identity = places.map((place) => (place ? place.top.key + place.pointer : this.label)).join();
    this.required = requiredIn(all);
    this.isMemberwise = this.allows("object") && all.flatMap(keywordsOf).every((keyword) => MEMBERWISE.has(keyword));
  }

  get label(): string {
    return `${this.context.label} ${this.name}`;
  }

  /** The components that it is, or is made of. */
  get components(): string[] {
    return this.schemas.flatMap(({ name }) => name ?? []);
  }

  /** Those that it or one of its branches declares, and does not hide. */
  get members(): ReadonlyMap<string, ApiShape> {
    if (this.knownMembers) return this.knownMembers;
    const own = declaredIn(this.all);
    this.knownMembers = new Map();
    for (const name of declaredIn(this.schemas)) {
      const schemas = own.has(name)
        ? memberSchemas(this.all, name, this.context.judge)
        : anyOfThese(this.schemas.map(({ properties }) => properties?.get(name)));
      if (!schemas.some(({ isHidden }) => isHidden)) this.knownMembers.set(name, this.inner(schemas, name));
    }
    return this.knownMembers;
  }

  /** Of the members that it takes without naming them, if it says that it does. */
  get others(): ApiShape | undefined {
    const schemas = conjoin(this.all.map(({ additionalProperties }) => additionalProperties));
    return schemas.length > 0 ? (this.knownOthers ??= this.inner(schemas, "value")) : undefined;
  }

  get element(): ApiShape | undefined {
    return (this.knownElement ??= [this.findElement()])[0];
  }

  /** The first value that it, or a branch, has for a keyword. */
  keyword<Name extends keyof Schema>(name: Name): Schema[Name] | undefined {
    return this.schemas.find((schema) => schema[name] !== undefined)?.[name];
  }

  hides(name: string): boolean {
    return !this.members.has(name) && declaredIn(this.schemas).has(name);
  }

  allows(type: JsonType): boolean {
    return typesOf(this.all).includes(type);
  }

  accepts(value: Json): boolean {
    this.context.run.refill();
    return this.context.judge.accepts(this.whole, value);
  }

  violationOf(value: Json): Violation | undefined {
    this.context.run.refill();
    return this.context.judge.violationOf(this.whole, value);
  }

  translate(): Config {
    const { run, optional, fields, customFakes } = this.context;
    const steering = createSteering(optional);
    run.refill();
    const outcome = configFor(this.all, recordPlace(this.name, fields), steering, customFakes, run);
    if (steering.refusals.length > 0) throw steering.refusals[0];
    if ("reason" in outcome)
      throw new FakelogicError("InvalidConfig", explainFailure(outcome), { path: outcome.pointer });
    return outcome.config;
  }

  private findElement(): ApiShape | undefined {
    if (this.schemas.some(({ prefixItems }) => prefixItems)) return undefined;
    const own = elementSchemas(this.all, 0);
    const schemas = own.length > 0 ? own : anyOfThese(this.schemas.map(({ items }) => items));
    return schemas.length > 0 ? this.inner(schemas, singular(this.name)) : undefined;
  }

  private inner(all: Conjunction, name: string): ApiShape {
    return new ApiShape(all, name, { ...this.context, label: this.label });
  }
}
